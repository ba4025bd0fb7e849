package org.packwarden.app.board;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.packwarden.app.input.InputException;
import org.packwarden.app.input.TomlSection;
import org.packwarden.control.parameter.ParameterValues;
import org.packwarden.control.parameter.Profile;
import org.packwarden.control.parameter.Settings;
import org.packwarden.drivers.ltc6811.Ltc6811Driver;

/** How many cells and thermistors each chip of an LTC6811 chain has, the nearest chip first. */
public record ChainLayout(List<Integer> cells, List<Integer> thermistors) {
    private static final int MINI3_SENSORS = 5;

    /** What a board file says. An empty list leaves it to the rule. */
    public record Wish(List<Integer> cells, List<Integer> thermistors, String cellsPlace, String thermistorsPlace) {
        static Wish read(TomlSection bus) throws InputException {
            bus.allow("type", "cells_per_chip", "thermistors_per_chip").choice("type", Map.of("ltc6811", true));
            return new Wish(
                    bus.has("cells_per_chip")
                            ? bus.integers("cells_per_chip", 1, Ltc6811Driver.CELLS_PER_CHIP)
                            : List.of(),
                    bus.has("thermistors_per_chip")
                            ? bus.integers("thermistors_per_chip", 0, Ltc6811Driver.THERMISTORS_PER_CHIP)
                            : List.of(),
                    bus.place("cells_per_chip"),
                    bus.place("thermistors_per_chip"));
        }

        /** The rule: the fewest chips, evenly filled, with a thermistor to two cells; five in all on a Mini 3. */
        public ChainLayout layOut(ParameterValues parameters, String countPlace) throws InputException {
            int total = parameters.get(Settings.CELLS);
            int fewestChips = (total + Ltc6811Driver.CELLS_PER_CHIP - 1) / Ltc6811Driver.CELLS_PER_CHIP;
            List<Integer> perChip = cells.isEmpty() ? spread(total, fewestChips) : cells;
            if (perChip.size() > Ltc6811Driver.MAX_CHIPS) {
                throw new InputException(
                        cells.isEmpty() ? countPlace : cellsPlace,
                        "an LTC6811 chain has at most %d chips of %d cells"
                                .formatted(Ltc6811Driver.MAX_CHIPS, Ltc6811Driver.CELLS_PER_CHIP));
            }
            if (perChip.stream().mapToInt(Integer::intValue).sum() != total) {
                throw new InputException(
                        cellsPlace, "cells_per_chip does not add up to the pack's " + total + " cells");
            }
            List<Integer> sensors =
                    thermistors.isEmpty() ? usualThermistors(perChip, parameters.profile()) : thermistors;
            if (sensors.size() != perChip.size()
                    || IntStream.range(0, sensors.size()).anyMatch(chip -> sensors.get(chip) > perChip.get(chip))) {
                throw new InputException(
                        thermistorsPlace,
                        "thermistors_per_chip needs a number for each of the " + perChip.size()
                                + " chips, none above its cells");
            }
            return new ChainLayout(perChip, sensors);
        }
    }

    private static List<Integer> usualThermistors(List<Integer> cells, Profile profile) {
        List<Integer> mini3 = spread(MINI3_SENSORS, cells.size());
        return IntStream.range(0, cells.size())
                .mapToObj(chip -> profile == Profile.MINI3
                        ? Math.min(mini3.get(chip), cells.get(chip))
                        : Math.min(Ltc6811Driver.THERMISTORS_PER_CHIP, (cells.get(chip) + 1) / 2))
                .toList();
    }

    private static List<Integer> spread(int total, int chips) {
        return IntStream.range(0, chips)
                .mapToObj(chip -> total / chips + (chip < total % chips ? 1 : 0))
                .toList();
    }
}
