package org.packwarden.control.pin;

import java.util.List;
import java.util.Locale;

/** What a pin can be mapped to. The code is the vendor's PF number, and the function's bit in the status. */
public enum PinFunction {
    NONE(0, Kind.NOTHING),
    SPEED(1, Kind.PULSES),
    FAST_CHARGE(2, Kind.INPUT),
    CHARGER_SENSE(3, Kind.INPUT),
    IGNITION(4, Kind.INPUT),
    HEATER(5, Kind.OUTPUT),
    BUZZER(7, Kind.OUTPUT),
    BATTERY_LOW(8, Kind.OUTPUT),
    CHARGING_LAMP(9, Kind.OUTPUT),
    CHARGER_ENABLE(10, Kind.OUTPUT),
    SOC_GAUGE(11, Kind.PWM),
    CONTACTOR(12, Kind.OUTPUT),
    FAN(13, Kind.OUTPUT),
    CURRENT_SENSOR(14, Kind.ANALOG),
    LEAKAGE(15, Kind.INPUT),
    POWER_REDUCTION(16, Kind.OUTPUT),
    CHARGING_INTERLOCK(17, Kind.OUTPUT),
    ANALOG_CHARGER(18, Kind.PWM),
    ZVU_BOOST(19, Kind.OUTPUT),
    ZVU_SLOW(20, Kind.OUTPUT),
    ZVU_BUFFER(21, Kind.OUTPUT),
    FAILURE(22, Kind.OUTPUT),
    EQUALISATION(23, Kind.OUTPUT),
    DCDC(24, Kind.OUTPUT),
    RECTIFIER_LIMIT(25, Kind.OUTPUT),
    PRECHARGE(26, Kind.OUTPUT),
    SUPPLY_SENSE(28, Kind.ANALOG),
    SUPPLY_LOW(29, Kind.OUTPUT),
    OPTIMISED_CHARGING(30, Kind.INPUT),
    /** Ours: an auxiliary contact of the main contactor. The vendor's numbers end at 36. */
    CONTACTOR_FEEDBACK(40, Kind.INPUT);

    public static final List<PinFunction> ALL = List.of(values());

    /** What a pin must be able to do for a function. */
    public enum Kind {
        NOTHING,
        INPUT,
        PULSES,
        ANALOG,
        OUTPUT,
        PWM
    }

    private final int code;
    private final Kind kind;

    PinFunction(int code, Kind kind) {
        this.code = code;
        this.kind = kind;
    }

    public static PinFunction ofCode(int code) {
        return ALL.stream()
                .filter(function -> function.code == code)
                .findFirst()
                .orElseThrow();
    }

    public int code() {
        return code;
    }

    public Kind kind() {
        return kind;
    }

    public long mask() {
        return 1L << code;
    }

    public String label() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
