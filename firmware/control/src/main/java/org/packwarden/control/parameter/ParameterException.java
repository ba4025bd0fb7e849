package org.packwarden.control.parameter;

import java.util.List;

/** A value, or a combination of values, that the unit refuses. */
public final class ParameterException extends Exception {
    private final transient List<Parameter> involved;

    public ParameterException(String message, Parameter... involved) {
        super(message);
        this.involved = List.of(involved);
    }

    /** The parameters at fault, so that a caller can point to where they were given. */
    public List<Parameter> involved() {
        return involved;
    }
}
