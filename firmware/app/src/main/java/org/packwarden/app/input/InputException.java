package org.packwarden.app.input;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;

/** Something that the user gave is wrong. The message is one line that names the place and the cause. */
public final class InputException extends Exception {
    private static final int MAX_QUOTED_CHARS = 60;

    public InputException(String place, String cause) {
        super(printable(place + ": " + cause));
    }

    public InputException(String place, IOException cause) {
        super(printable(place + ": " + describe(cause)), cause);
    }

    /** A user's text, short enough to repeat in a message. */
    public static String quote(String text) {
        return "'" + (text.length() > MAX_QUOTED_CHARS ? text.substring(0, MAX_QUOTED_CHARS) + "..." : text) + "'";
    }

    /** Keeps a user's text from breaking the line or steering the terminal. */
    public static String printable(String text) {
        return text.replaceAll("\\p{Cc}", " ");
    }

    /** The cause of a failure in plain words, without the path. */
    public static String describe(IOException failure) {
        if (failure instanceof NoSuchFileException) {
            return "no such file or directory";
        }
        if (failure instanceof AccessDeniedException) {
            return "permission denied";
        }
        if (failure instanceof FileAlreadyExistsException) {
            return "a file is in the way";
        }
        String reason = failure instanceof FileSystemException named ? named.getReason() : failure.getMessage();
        return reason == null ? "input or output failed" : reason;
    }
}
