package org.packwarden.app.state;

import org.packwarden.control.parameter.ParameterValues;

/** The part of the stored state that only operators change. */
record Vault(ParameterValues parameters, Passwords passwords, int failedLogins) {
    Vault with(ParameterValues changed) {
        return new Vault(changed, passwords, failedLogins);
    }

    Vault with(Passwords changed) {
        return new Vault(parameters, changed, failedLogins);
    }

    Vault withFailedLogins(int count) {
        return new Vault(parameters, passwords, count);
    }
}
