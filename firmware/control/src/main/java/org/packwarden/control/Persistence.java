package org.packwarden.control;

/** Times how long a condition has held without a break. */
final class Persistence {
    private boolean holding;
    private long sinceMicros;

    boolean hasHeld(boolean condition, long durationMicros, long nowMicros) {
        if (condition && !holding) {
            sinceMicros = nowMicros;
        }
        holding = condition;
        return condition && nowMicros - sinceMicros >= durationMicros;
    }
}
