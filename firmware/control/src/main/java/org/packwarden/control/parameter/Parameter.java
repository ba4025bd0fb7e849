package org.packwarden.control.parameter;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.packwarden.control.access.AccessLevel;

/** One row of the parameter table. */
public final class Parameter {
    private final String name;
    private final Unit unit;
    private final List<Coding> codings;
    private final Map<Profile, Range> ranges;
    private final Map<Integer, String> choices;
    private final Map<String, String> refusals;
    private final boolean isSwitch;
    private final String help;
    final int slot;

    /** What one profile allows and starts with, in held units. */
    public record Range(int min, int max, int initial) {}

    private Parameter(Row row, String help) {
        this.name = row.name + row.unit.nameSuffix();
        this.unit = row.unit;
        this.codings = List.copyOf(row.codings);
        this.ranges = new EnumMap<>(row.ranges);
        this.choices = Collections.unmodifiableMap(new TreeMap<>(row.choices));
        this.refusals = Map.copyOf(row.refusals);
        this.isSwitch = row.isSwitch;
        this.help = help;
        this.slot = codings.get(0).slot();
    }

    /** Starts a row. The unit's suffix completes the name; the figures are real values. */
    public static Row number(String name, Unit unit, Coding coding, double min, double max, double initial) {
        return new Row(name, unit, coding, new Range(unit.fromReal(min), unit.fromReal(max), unit.fromReal(initial)));
    }

    public static Row flag(String name, Coding coding, boolean initial) {
        return number(name, Unit.FLAG, coding, 0, 1, initial ? 1 : 0);
    }

    public static Row choice(String name, int id, Map<Integer, String> choices, int initial) {
        Row row = number(name, Unit.CHOICE, Coding.plain(id), 0, 255, initial);
        row.choices.putAll(choices);
        return row;
    }

    /** Choices from constants: the ordinal is the code. */
    static Map<Integer, String> labels(Enum<?>[] constants) {
        return Arrays.stream(constants)
                .collect(Collectors.toMap(
                        Enum::ordinal,
                        each -> each.name().toLowerCase(Locale.ROOT).replace('_', '-')));
    }

    public String name() {
        return name;
    }

    public Unit unit() {
        return unit;
    }

    /** The coding that carries every allowed value exactly. */
    public Coding coding() {
        return codings.get(0);
    }

    /** The exact coding, then any coarser ones. */
    public List<Coding> codings() {
        return codings;
    }

    public Map<Integer, String> choices() {
        return choices;
    }

    public String help() {
        return help;
    }

    /** Whether it is an operator's switch and no setting: it needs a lower level, and charging does not lock it. */
    public boolean isSwitch() {
        return isSwitch;
    }

    public AccessLevel writeAccess() {
        return isSwitch ? AccessLevel.MAINTAIN : AccessLevel.CONFIGURE;
    }

    /** Why a choice that users may well ask for is not on offer. */
    Optional<String> refusal(String choice) {
        return Optional.ofNullable(refusals.get(choice.toLowerCase(Locale.ROOT)));
    }

    public boolean existsOn(Profile profile) {
        return ranges.containsKey(profile);
    }

    public Range range(Profile profile) {
        return Objects.requireNonNull(ranges.get(profile), name);
    }

    @Override
    public String toString() {
        return name;
    }

    /** A row under construction. */
    public static final class Row {
        private final String name;
        private final Unit unit;
        private final List<Coding> codings = new ArrayList<>();
        private final Map<Profile, Range> ranges = new EnumMap<>(Profile.class);
        private final Map<Integer, String> choices = new TreeMap<>();
        private final Map<String, String> refusals = new HashMap<>();
        private final Range common;
        private boolean isSwitch;

        private Row(String name, Unit unit, Coding coding, Range common) {
            this.name = name;
            this.unit = unit;
            this.common = common;
            codings.add(coding);
            for (Profile profile : Profile.values()) {
                ranges.put(profile, common);
            }
        }

        Row asSwitch() {
            isSwitch = true;
            return this;
        }

        Row refusing(String choice, String reason) {
            refusals.put(choice, reason);
            return this;
        }

        public Row alsoAs(Coding coarse) {
            codings.add(coarse);
            return this;
        }

        public Row on(Profile profile, double min, double max, double initial) {
            ranges.put(profile, new Range(unit.fromReal(min), unit.fromReal(max), unit.fromReal(initial)));
            return this;
        }

        public Row on(Profile profile, double initial) {
            ranges.put(profile, new Range(common.min(), common.max(), unit.fromReal(initial)));
            return this;
        }

        public Row only(Set<Profile> profiles) {
            ranges.keySet().retainAll(profiles);
            return this;
        }

        /** Ends the row and enters it in a section of the table. */
        public Parameter into(List<Parameter> section, String help) {
            Parameter parameter = new Parameter(this, help);
            section.add(parameter);
            return parameter;
        }
    }
}
