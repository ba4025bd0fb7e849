package org.packwarden.app.state;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.packwarden.control.Status;
import org.packwarden.control.measure.CellValues;
import org.packwarden.control.measure.CurrentSample;
import org.packwarden.control.measure.Validity;
import org.packwarden.control.parameter.CurrentChannel;
import org.packwarden.control.parameter.Parameter;
import org.packwarden.control.parameter.ParameterException;
import org.packwarden.control.parameter.ParameterText;
import org.packwarden.protocols.Wire;

/** Works out corrections from what the unit measures now. Each is empty where that would do harm. */
final class Calibrations {
    /** A larger correction would blind the over-heat protection. */
    private static final int MAX_MODULE_OFFSET_MILLICELSIUS = 15_000;

    private Calibrations() {}

    /** The unit's own current never stops, so that channel is left alone. */
    static Optional<Map<Parameter, Integer>> zeroCurrent(Status status) {
        Map<Parameter, Integer> zeros = new HashMap<>();
        for (CurrentChannel channel : List.of(CurrentChannel.MAIN, CurrentChannel.CHARGER)) {
            CurrentSample raw = status.current(channel).raw();
            if (raw.state == Validity.ABSENT) {
                continue;
            }
            if (raw.state != Validity.VALID) {
                return Optional.empty();
            }
            try {
                zeros.put(channel.lowZero, nearest(channel.lowZero, raw.lowRangeMicroamps, status));
                zeros.put(channel.highZero, nearest(channel.highZero, raw.highRangeMicroamps, status));
            } catch (ParameterException currentFlows) {
                return Optional.empty();
            }
        }
        return Optional.of(zeros);
    }

    private static int nearest(Parameter zero, long microamps, Status status) throws ParameterException {
        int stepMilliamps = zero.coding().step();
        return ParameterText.check(
                zero, status.parameters.profile(), Wire.rounded(microamps, stepMilliamps * 1000L) * stepMilliamps);
    }

    static Optional<List<Integer>> moduleOffsets(Status status, int trueMillicelsius) {
        CellValues modules = status.moduleMillicelsius;
        int[] before = status.ledger.moduleOffsetsMillicelsius;
        List<Integer> offsets = IntStream.range(0, modules.size())
                .mapToObj(cell -> trueMillicelsius - modules.value(cell) + (cell < before.length ? before[cell] : 0))
                .toList();
        boolean sound = modules.isValid()
                && offsets.stream().allMatch(offset -> Math.abs(offset) <= MAX_MODULE_OFFSET_MILLICELSIUS);
        return sound ? Optional.of(offsets) : Optional.empty();
    }
}
