package org.packwarden.app.board;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.packwarden.app.input.InputException;
import org.packwarden.app.input.TomlSection;
import org.packwarden.control.parameter.CurrentChannel;
import org.packwarden.control.parameter.Profile;

/** The analog sensors of a board. */
public record Sensors(Map<CurrentChannel, Hall> currents, Map<Voltage, Divided> voltages) {
    private static final int LAST_CHANNEL = 63;

    /** A dual-range Hall sensor on two channels of the converter. */
    public record Hall(int lowChannel, double lowRangeAmps, int highChannel, double highRangeAmps) {}

    /** A divider on one channel. */
    public record Divided(int channel, double divider) {}

    /** The voltages that a board can measure beside the cells'. */
    public enum Voltage {
        PACK,
        LOAD,
        SUPPLY;

        String key() {
            return name().toLowerCase(Locale.ROOT) + "_voltage";
        }
    }

    static Sensors read(TomlSection section, Profile profile) throws InputException {
        List<CurrentChannel> channels = CurrentChannel.ALL.stream()
                .filter(channel -> channel.existsOn(profile))
                .toList();
        section.allow(Stream.concat(
                        channels.stream().map(CurrentChannel::label),
                        Arrays.stream(Voltage.values()).map(Voltage::key))
                .toList());
        Claims claims = new Claims("channel", LAST_CHANNEL);
        Map<CurrentChannel, Hall> currents = new EnumMap<>(CurrentChannel.class);
        for (CurrentChannel channel : channels) {
            if (channel == CurrentChannel.MAIN || section.has(channel.label())) {
                currents.put(channel, readHall(section.section(channel.label()), claims));
            }
        }
        Map<Voltage, Divided> voltages = new EnumMap<>(Voltage.class);
        for (Voltage voltage : Voltage.values()) {
            if (section.has(voltage.key())) {
                TomlSection input = section.section(voltage.key()).allow("channel", "divider");
                voltages.put(voltage, new Divided(claims.take(input, "channel"), input.number("divider", 1, 1000)));
            }
        }
        return new Sensors(currents, voltages);
    }

    private static Hall readHall(TomlSection sensor, Claims claims) throws InputException {
        sensor.allow("type", "low_channel", "low_range_a", "high_channel", "high_range_a")
                .choice("type", Map.of("hall", true));
        double lowRange = sensor.number("low_range_a", 0.1, 3000);
        return new Hall(
                claims.take(sensor, "low_channel"),
                lowRange,
                claims.take(sensor, "high_channel"),
                sensor.number("high_range_a", lowRange, 3000));
    }

    /** These sensors, with a main one that reaches at least this current. */
    public Sensors reaching(double amps) {
        Map<CurrentChannel, Hall> widened = new EnumMap<>(currents);
        widened.computeIfPresent(
                CurrentChannel.MAIN,
                (channel, hall) -> new Hall(
                        hall.lowChannel(),
                        hall.lowRangeAmps(),
                        hall.highChannel(),
                        Math.max(hall.highRangeAmps(), Math.ceil(amps))));
        return new Sensors(widened, voltages);
    }
}
