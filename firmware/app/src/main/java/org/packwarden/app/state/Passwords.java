package org.packwarden.app.state;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.packwarden.control.access.AccessLevel;

/** The passwords of levels 1 and 2. */
record Passwords(@Nullable PasswordHash maintain, @Nullable PasswordHash configure) {
    static final Passwords NONE = new Passwords(null, null);

    static boolean isWellFormed(String password) {
        return password.matches("[ -~]{4,8}");
    }

    /** The highest level that needs no password. */
    AccessLevel openLevel() {
        if (configure == null) {
            return AccessLevel.CONFIGURE;
        }
        return maintain == null ? AccessLevel.MAINTAIN : AccessLevel.MONITOR;
    }

    Optional<AccessLevel> levelOf(String password) {
        if (!isWellFormed(password)) {
            return Optional.empty();
        }
        if (configure != null && configure.matches(password)) {
            return Optional.of(AccessLevel.CONFIGURE);
        }
        return maintain != null && maintain.matches(password) ? Optional.of(AccessLevel.MAINTAIN) : Optional.empty();
    }

    /** Sets or removes one. Without the higher password the lower guards nothing, so it goes too. */
    Passwords with(AccessLevel level, @Nullable PasswordHash hash) {
        if (level == AccessLevel.MAINTAIN) {
            return new Passwords(hash, configure);
        }
        return hash == null ? NONE : new Passwords(maintain, hash);
    }
}
