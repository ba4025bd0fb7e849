package org.packwarden.control;

import org.packwarden.control.parameter.ParameterValues;
import org.packwarden.control.pin.Pin;
import org.packwarden.control.pin.PinFunction;
import org.packwarden.control.pin.PinMap;

/** Reads the input pins into functions at the start of a tick, and writes functions to the output pins at its end. */
final class PinStage {
    private static final Pin[] OUTPUTS = Pin.ALL.stream().filter(Pin::isOutput).toArray(Pin[]::new);
    private static final Pin PULSE_PIN = Pin.PIN13;
    private static final long DIGITAL_INPUTS = PinFunction.ALL.stream()
            .filter(function -> function.kind() == PinFunction.Kind.INPUT)
            .mapToLong(PinFunction::mask)
            .sum();

    private PinMap map;
    private boolean hasEdges;
    private long risingEdges;
    private long fallingEdges;
    private long speedPulses;

    PinStage(ParameterValues parameters) {
        map = new PinMap(parameters);
    }

    /** Takes a new mapping, and says whether it changes how the contactor or its pre-charge is driven. */
    boolean remap(ParameterValues parameters) {
        PinMap before = map;
        map = new PinMap(parameters);
        return !map.agreesOn(PinFunction.CONTACTOR, before) || !map.agreesOn(PinFunction.PRECHARGE, before);
    }

    void read(Inputs inputs, Status status) {
        status.mappedFunctions = map.mappedFunctions();
        status.highPins = inputs.highPins;
        status.activeFunctions = (status.activeFunctions & ~DIGITAL_INPUTS) | map.activeInputs(inputs.highPins);
        long edges = map.isInverted(PULSE_PIN) ? inputs.fallingEdges - fallingEdges : inputs.risingEdges - risingEdges;
        speedPulses = hasEdges && map.isMapped(PinFunction.SPEED) ? edges : 0;
        hasEdges = true;
        risingEdges = inputs.risingEdges;
        fallingEdges = inputs.fallingEdges;
    }

    /** The pulses of this tick. */
    long speedPulses() {
        return speedPulses;
    }

    void write(Status status, int gaugeDutyPermyriad, Outputs outputs) {
        int chargerDutyPermyriad = Charging.analogDutyPermyriad(status);
        for (Pin pin : OUTPUTS) {
            int duty = map.dutyPermyriad(pin, status.activeFunctions, gaugeDutyPermyriad, chargerDutyPermyriad);
            outputs.set(pin, duty, map.isInverted(pin));
            status.highPins |= duty > 0 ? pin.mask() : 0;
        }
    }
}
