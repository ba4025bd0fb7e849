package org.packwarden.control.pin;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.packwarden.control.parameter.Coding;
import org.packwarden.control.parameter.Parameter;
import org.packwarden.control.parameter.Profile;
import org.packwarden.control.pin.PinFunction.Kind;

/** A remappable pin of the connector. Its ordinal is its number in the protocols. */
public enum Pin {
    // spotless:off
    //    ability      G1: name, default function                 Mini 3: name, default function
    PIN0 (Kind.ANALOG, "input1",   PinFunction.CURRENT_SENSOR, "gpai1", PinFunction.CURRENT_SENSOR),
    PIN1 (Kind.ANALOG, "input2",   PinFunction.CURRENT_SENSOR, "gpai2", PinFunction.CURRENT_SENSOR),
    PIN2 (Kind.ANALOG, "input3",   PinFunction.CURRENT_SENSOR, "gpai3", PinFunction.CURRENT_SENSOR),
    PIN3 (Kind.ANALOG, "input4",   PinFunction.CURRENT_SENSOR, "gpai4", PinFunction.CURRENT_SENSOR),
    PIN4 (Kind.INPUT,  "ac_sense", PinFunction.CHARGER_SENSE,  "gpi2",  PinFunction.CHARGER_SENSE),
    PIN5 (Kind.INPUT,  "ign_in",   PinFunction.IGNITION,       "gpi3",  PinFunction.FAST_CHARGE),
    PIN6 (Kind.INPUT,  "fast_chg", PinFunction.FAST_CHARGE,    "gpi1",  PinFunction.FAST_CHARGE),
    PIN7 (Kind.OUTPUT, "charger",  PinFunction.CHARGER_ENABLE, "gpo1",  PinFunction.CHARGER_ENABLE),
    PIN8 (Kind.INPUT,  "",         PinFunction.NONE,           "gpi5",  PinFunction.NONE),
    PIN9 (Kind.OUTPUT, "heater",   PinFunction.HEATER,         "",      PinFunction.NONE),
    PIN10(Kind.OUTPUT, "bat_low",  PinFunction.BATTERY_LOW,    "gpo2",  PinFunction.BATTERY_LOW),
    PIN11(Kind.OUTPUT, "buzzer",   PinFunction.BUZZER,         "gpo3",  PinFunction.BUZZER),
    PIN12(Kind.OUTPUT, "chg_ind",  PinFunction.CHARGING_LAMP,  "gpo4",  PinFunction.CHARGING_LAMP),
    PIN13(Kind.PULSES, "speed_in", PinFunction.SPEED,          "gpi4",  PinFunction.SPEED),
    PIN14(Kind.PWM,    "soc_out",  PinFunction.SOC_GAUGE,      "gpo5",  PinFunction.CHARGER_ENABLE);
    // spotless:on

    public static final List<Pin> ALL = List.of(values());
    public static final int COUNT = ALL.size();

    public final Parameter function;
    public final Parameter inverted;
    private final Kind ability;
    private final String g1Label;
    private final String mini3Label;
    private final List<Parameter> rows = new ArrayList<>();

    Pin(Kind ability, String g1Label, PinFunction g1Default, String mini3Label, PinFunction mini3Default) {
        this.ability = ability;
        this.g1Label = g1Label;
        this.mini3Label = mini3Label;
        Set<Profile> profiles = EnumSet.allOf(Profile.class);
        profiles.removeIf(profile -> label(profile).isEmpty());
        Map<Integer, String> choices = new TreeMap<>();
        for (PinFunction candidate : PinFunction.ALL) {
            Kind needed = candidate.kind();
            if (needed == Kind.NOTHING || needed == ability || needed == (isOutput() ? Kind.OUTPUT : Kind.INPUT)) {
                choices.put(candidate.code(), candidate.label());
            }
        }
        String name = "pin" + ordinal();
        function = Parameter.choice(name + ".function", 0x0800 + ordinal(), choices, g1Default.code())
                .on(Profile.MINI3, mini3Default.code())
                .only(profiles)
                .into(rows, "What the pin does.");
        inverted = Parameter.flag(name + ".inverted", Coding.plain(0x4400 + ordinal()), false)
                .only(profiles)
                .into(rows, "Low is the active level.");
    }

    public Kind ability() {
        return ability;
    }

    public boolean isOutput() {
        return ability == Kind.OUTPUT || ability == Kind.PWM;
    }

    /** The name on the connector; empty where the profile lacks the pin. */
    public String label(Profile profile) {
        return profile == Profile.G1 ? g1Label : mini3Label;
    }

    public int mask() {
        return 1 << ordinal();
    }

    public List<Parameter> rows() {
        return List.copyOf(rows);
    }
}
