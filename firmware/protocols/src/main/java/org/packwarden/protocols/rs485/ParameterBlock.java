package org.packwarden.protocols.rs485;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.packwarden.control.Status;
import org.packwarden.control.limit.Limit;
import org.packwarden.control.parameter.ChargingSettings;
import org.packwarden.control.parameter.Parameter;
import org.packwarden.control.parameter.ParameterException;
import org.packwarden.control.parameter.ParameterText;
import org.packwarden.control.parameter.ParameterValues;
import org.packwarden.control.parameter.Settings;
import org.packwarden.protocols.Wire;

/** The block of commands 47 and A1: 60 words, 27 bytes, 8 switch bytes and a name. */
final class ParameterBlock {
    static final int BYTES = 169;
    static final String DEVICE_NAME = "Packwarden";
    private static final int WORDS = 60;
    private static final int SMALL = 27;
    private static final int SWITCHES = 8;
    private static final int SWITCHES_AT = 151;
    private static final int KELVIN = 2731;

    /** P0 to P86. */
    private static final List<Field> FIELDS = table();

    /**
     * A field with a parameter behind it: held value = (raw - offset) x step. A negative step makes a signed field of
     * a magnitude. One without a parameter only reports, and what is written to it is ignored.
     */
    private record Field(
            @Nullable Parameter parameter, int step, int offset, boolean signed, ToLongFunction<Status> held) {
        long raw(Status status) {
            long raw = Integer.signum(step) * Wire.rounded(held.applyAsLong(status), Math.abs(step)) + offset;
            return signed ? Wire.signed16(raw) : raw;
        }
    }

    private ParameterBlock() {}

    // spotless:off
    private static List<Field> table() {
        List<Field> fields = new ArrayList<>();
        pairs(fields, 1, 0, Limit.CELL_OVER_VOLTAGE_WARNING, Limit.CELL_UNDER_VOLTAGE_WARNING,
                Limit.CELL_OVER_VOLTAGE, Limit.CELL_UNDER_VOLTAGE);
        fields.add(of(ChargingSettings.EARLY_BALANCING, 1, 0));
        constants(fields, 1500);
        pairs(fields, 10, 0, Limit.PACK_OVER_VOLTAGE_WARNING, Limit.PACK_UNDER_VOLTAGE_WARNING,
                Limit.PACK_OVER_VOLTAGE, Limit.PACK_UNDER_VOLTAGE);
        constants(fields, 6300, 6100);
        // P20: charging
        pairs(fields, 100, KELVIN, Limit.CELL_OVER_HEAT_WARNING);
        fields.add(warmer(ChargingSettings.MIN_TEMPERATURE, 1000));
        fields.add(warmer(ChargingSettings.MIN_TEMPERATURE, 1000));
        pairs(fields, 100, KELVIN, Limit.CELL_OVER_HEAT);
        fields.add(of(ChargingSettings.MIN_TEMPERATURE, 100, KELVIN));
        fields.add(warmer(ChargingSettings.MIN_TEMPERATURE, 1000));
        // P28: discharging
        pairs(fields, 100, KELVIN, Limit.CELL_OVER_HEAT_WARNING, Limit.CELL_UNDER_HEAT_WARNING,
                Limit.CELL_OVER_HEAT, Limit.CELL_UNDER_HEAT);
        fields.add(warmer(Settings.CLIMATE_NORMAL, -1000));
        fields.add(warmer(Settings.CLIMATE_NORMAL, 1000));
        // P38: surroundings, then the power stage
        pairs(fields, 100, KELVIN, Limit.MODULE_OVER_HEAT_WARNING, Limit.MODULE_UNDER_HEAT_WARNING,
                Limit.MODULE_OVER_HEAT, Limit.MODULE_UNDER_HEAT,
                Limit.MODULE_OVER_HEAT_WARNING, Limit.MODULE_OVER_HEAT);
        // P50: currents
        currents(fields, 10, Limit.CHARGE_OVER_CURRENT_WARNING, true);
        currents(fields, -10, Limit.DISCHARGE_OVER_CURRENT_WARNING, true);
        currents(fields, 10, Limit.CHARGE_OVER_CURRENT, false);
        currents(fields, -10, Limit.DISCHARGE_OVER_CURRENT, false);
        fields.add(new Field(null, -10, 0, true,
                status -> status.parameters.get(Limit.DISCHARGE_OVER_CURRENT.parameters().activate())));
        fields.add(of(Settings.PRECHARGE_DURATION, 1, 0));
        fields.add(of(Settings.CAPACITY, 10, 0));
        fields.add(new Field(null, 1, 0, false, status -> Wire.remainingCharge(status, 10)));
        // P60: bytes
        pairs(fields, 10, 0, Limit.CELL_VOLTAGE_DEVIATION);
        fields.add(of(ChargingSettings.ALLOWED_DISBALANCE, 1, 0));
        fields.add(new Field(null, 1, 0, false, status -> status.parameters.get(ChargingSettings.ALLOWED_DISBALANCE)));
        constants(fields, 10);
        fields.add(of(Settings.CELLS, 1, 0));
        fields.add(of(Limit.CHARGE_OVER_CURRENT.parameters().activationDelay(), 1000, 0));
        fields.add(of(Limit.DISCHARGE_OVER_CURRENT.parameters().activationDelay(), 1000, 0));
        constants(fields, 30);
        fields.add(of(Limit.DISCHARGE_OVER_CURRENT.parameters().releaseDelay(), 1000, 0));
        // P70 to P86 have no counterpart, and read as on a real board.
        constants(fields, 5, 5, 1, 10, 10, History.WORKING_MINUTES, History.STANDBY_MINUTES, 48, 15, 5, 96, 100, 100,
                9, 0, 13, 0);
        return List.copyOf(fields);
    }
    // spotless:on

    private static Field of(Parameter parameter, int step, int offset) {
        return new Field(parameter, step, offset, false, status -> status.parameters.get(parameter));
    }

    private static Field warmer(Parameter temperature, int millikelvin) {
        return new Field(null, 100, KELVIN, false, status -> status.parameters.get(temperature) + millikelvin);
    }

    private static void pairs(List<Field> fields, int step, int offset, Limit... limits) {
        for (Limit limit : limits) {
            fields.add(of(limit.parameters().activate(), step, offset));
            fields.add(of(limit.parameters().release().orElseThrow(), step, offset));
        }
    }

    private static void currents(List<Field> fields, int step, Limit limit, boolean withRelease) {
        Parameter threshold = limit.parameters().activate();
        fields.add(new Field(threshold, step, 0, true, status -> status.parameters.get(threshold)));
        if (withRelease) {
            fields.add(
                    new Field(null, step, 0, true, status -> limit.parameters().releaseAt(status.parameters)));
        }
    }

    private static void constants(List<Field> fields, int... raws) {
        IntStream.of(raws).forEach(raw -> fields.add(new Field(null, 1, 0, false, status -> raw)));
    }

    static byte[] read(Status status, int address) {
        ParameterValues values = status.parameters;
        return new Info()
                .oneByte(address, WORDS)
                .word(FIELDS.stream()
                        .limit(WORDS)
                        .mapToLong(field -> field.raw(status))
                        .toArray())
                .oneByte(SMALL)
                .oneByte(FIELDS.stream()
                        .skip(WORDS)
                        .mapToLong(field -> field.raw(status))
                        .toArray())
                .oneByte(SWITCHES)
                .oneByte(AlarmBits.bytes(
                        limits -> values.isOn(limits.get(0).parameters().enabled())))
                .oneByte(values.get(ChargingSettings.MAX_BALANCING_DUTY) > 0 ? 0x0B : 0, 0x04)
                .text(DEVICE_NAME, 10)
                .bytes();
    }

    static boolean hasRightCounts(ByteBuffer block) {
        return block.get(1) == WORDS && block.get(2 + 2 * WORDS) == SMALL && block.get(SWITCHES_AT - 1) == SWITCHES;
    }

    /**
     * The parameters that a written block changes. Fields that read as before are left alone, so a saturated or rounded
     * one does no harm. Where two fields stand for one upper limit, the lower wins, and a limit stays on if any of its
     * switches is.
     */
    static Map<Parameter, Integer> changes(ByteBuffer block, Status status) throws ParameterException {
        ByteBuffer before = ByteBuffer.wrap(read(status, 0));
        Map<Parameter, Integer> changes = new LinkedHashMap<>();
        for (int number = 0; number < FIELDS.size(); number++) {
            Field field = FIELDS.get(number);
            Parameter parameter = field.parameter();
            int raw = raw(block, number);
            if (parameter != null) {
                long held = ((long) (field.signed() ? (short) raw : raw) - field.offset()) * field.step();
                int value = raw == raw(before, number)
                        ? status.parameters.get(parameter)
                        : ParameterText.check(parameter, status.parameters.profile(), held);
                changes.merge(parameter, value, Math::min);
            }
        }
        Map<Parameter, Integer> switches = new HashMap<>();
        AlarmBits.LIMITS.forEach((place, limits) -> switches.merge(
                limits.get(0).parameters().enabled(),
                (block.get(SWITCHES_AT + place / 8) >> (place % 8)) & 1,
                Math::max));
        changes.putAll(switches);
        changes.entrySet().removeIf(each -> each.getValue() == status.parameters.get(each.getKey()));
        return changes;
    }

    private static int raw(ByteBuffer block, int number) {
        return number < WORDS ? block.getShort(2 + 2 * number) & 0xFFFF : block.get(3 + WORDS + number) & 0xFF;
    }
}
