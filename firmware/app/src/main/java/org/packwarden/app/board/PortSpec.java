package org.packwarden.app.board;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.packwarden.app.input.InputException;
import org.packwarden.control.parameter.ParameterValues;
import org.packwarden.control.parameter.Settings;
import org.packwarden.hal.SerialPort;
import org.packwarden.protocols.rs485.Rs485Session;
import org.packwarden.sim.port.PtySerialPort;
import org.packwarden.sim.port.TcpSerialPort;

/** A port as a user names it, and the place where they did. */
public record PortSpec(Protocol protocol, String text, String place) {
    private static final Pattern TCP = Pattern.compile("tcp:(?:(.*):)?(\\d{1,5})");
    private static final String PTY = "pty:";

    /** Empty for "off". */
    public static Optional<PortSpec> parse(Protocol protocol, String text, String place) throws InputException {
        if (text.equals("off")) {
            return Optional.empty();
        }
        if (text.matches("(serial|socketcan|slcan|gs_usb):.*")) {
            throw new InputException(place, "this release has no real ports; use tcp:HOST:PORT or pty:PATH");
        }
        Matcher tcp = TCP.matcher(text);
        if (tcp.matches() ? Integer.parseInt(tcp.group(2)) > 65_535 : !text.matches(PTY + "[^\\x00]+")) {
            throw new InputException(
                    place,
                    InputException.quote(text) + " is no port; write tcp:HOST:PORT (up to 65535), pty:PATH or off");
        }
        return Optional.of(new PortSpec(protocol, text, place));
    }

    public boolean isPty() {
        return text.startsWith(PTY);
    }

    /** Refuses a pack that the port's protocol cannot describe. */
    public void check(ParameterValues values) throws InputException {
        int cells = values.get(Settings.CELLS);
        if (protocol == Protocol.RS485 && (cells > Rs485Session.MAX_CELLS || values.get(Settings.STRINGS) > 1)) {
            throw new InputException(
                    place,
                    "the RS485 protocol carries one string of at most %d cells and the pack has %d; switch the port off"
                            .formatted(Rs485Session.MAX_CELLS, cells));
        }
    }

    public SerialPort open() throws InputException {
        try {
            Matcher tcp = TCP.matcher(text);
            if (!tcp.matches()) {
                return new PtySerialPort(Path.of(text.substring(PTY.length())));
            }
            String host = Objects.requireNonNullElse(tcp.group(1), "");
            return new TcpSerialPort(host.isEmpty() ? "127.0.0.1" : host, Integer.parseInt(tcp.group(2)));
        } catch (IOException failure) {
            throw new InputException(place + ": cannot open " + text, failure);
        }
    }
}
