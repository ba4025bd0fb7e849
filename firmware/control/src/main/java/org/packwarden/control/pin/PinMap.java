package org.packwarden.control.pin;

import org.packwarden.control.parameter.ParameterValues;

/** Translates between the levels of pins and the states of their functions, for one set of parameters. */
public final class PinMap {
    public static final int FULL_DUTY_PERMYRIAD = 10_000;

    private final PinFunction[] functions = new PinFunction[Pin.COUNT];
    private final int invertedPins;
    private final long mappedFunctions;

    public PinMap(ParameterValues parameters) {
        int inverted = 0;
        long mapped = 0;
        for (Pin pin : Pin.ALL) {
            PinFunction function = PinFunction.ofCode(parameters.get(pin.function));
            functions[pin.ordinal()] = function;
            inverted |= parameters.isOn(pin.inverted) ? pin.mask() : 0;
            mapped |= function == PinFunction.NONE ? 0 : function.mask();
        }
        invertedPins = inverted;
        mappedFunctions = mapped;
    }

    public PinFunction functionOf(Pin pin) {
        return functions[pin.ordinal()];
    }

    public boolean isInverted(Pin pin) {
        return (invertedPins & pin.mask()) != 0;
    }

    public long mappedFunctions() {
        return mappedFunctions;
    }

    public boolean isMapped(PinFunction function) {
        return (mappedFunctions & function.mask()) != 0;
    }

    /** The digital input functions that are active on at least one of their pins. */
    public long activeInputs(int highPins) {
        long active = 0;
        int activePins = highPins ^ invertedPins;
        for (int pin = 0; pin < functions.length; pin++) {
            if ((activePins >> pin & 1) != 0 && functions[pin].kind() == PinFunction.Kind.INPUT) {
                active |= functions[pin].mask();
            }
        }
        return active;
    }

    /** The duty of an output pin; a plain output has none or all of it. */
    public int dutyPermyriad(Pin pin, long activeFunctions, int gaugeDutyPermyriad, int chargerDutyPermyriad) {
        PinFunction function = functionOf(pin);
        int duty = (activeFunctions & function.mask()) != 0 ? FULL_DUTY_PERMYRIAD : 0;
        if (function.kind() == PinFunction.Kind.PWM) {
            duty = function == PinFunction.SOC_GAUGE ? gaugeDutyPermyriad : chargerDutyPermyriad;
        }
        return isInverted(pin) ? FULL_DUTY_PERMYRIAD - duty : duty;
    }

    /** Whether both maps put a function on the same pins at the same level. */
    public boolean agreesOn(PinFunction function, PinMap other) {
        return Pin.ALL.stream()
                .filter(pin -> functionOf(pin) == function || other.functionOf(pin) == function)
                .allMatch(pin -> functionOf(pin) == other.functionOf(pin) && isInverted(pin) == other.isInverted(pin));
    }
}
