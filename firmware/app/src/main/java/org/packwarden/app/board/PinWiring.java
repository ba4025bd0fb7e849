package org.packwarden.app.board;

import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.packwarden.app.input.InputException;
import org.packwarden.app.input.TomlSection;
import org.packwarden.control.parameter.Profile;
import org.packwarden.control.pin.Pin;
import org.packwarden.control.pin.PinFunction;

/** Which GPIO line each pin of the connector is. A pin that is not wired has no function. */
public record PinWiring(Map<Pin, Integer> gpios, OptionalInt heartbeatGpio) {
    private static final String HEARTBEAT = "heartbeat";
    private static final int LAST_GPIO = 63;

    static PinWiring read(TomlSection section, Profile profile, Assignments into) throws InputException {
        Map<String, Pin> pins = new LinkedHashMap<>();
        for (Pin pin : Pin.ALL) {
            if (pin.function.existsOn(profile)) {
                pins.put(pin.label(profile), pin);
                into.put(pin.function, PinFunction.NONE.code(), section.place(pin.label(profile)));
            }
        }
        section.allow(
                Stream.concat(pins.keySet().stream(), Stream.of(HEARTBEAT)).toList());
        Claims claims = new Claims("GPIO", LAST_GPIO);
        Map<Pin, Integer> gpios = new EnumMap<>(Pin.class);
        OptionalInt heartbeat = OptionalInt.empty();
        for (String key : section.keys()) {
            Pin pin = pins.get(key);
            TomlSection entry = section.section(key);
            if (pin == null) {
                heartbeat = OptionalInt.of(claims.take(entry.allow("gpio"), "gpio"));
                continue;
            }
            entry.allow("gpio", "function", "inverted");
            into.assign(pin.function.name(), entry.text("function"), entry.place("function"));
            into.put(pin.inverted, entry.flag("inverted", false) ? 1 : 0, entry.place("inverted"));
            // An analog function only marks the pin as taken; its signal comes in under [sensors].
            PinFunction function = PinFunction.ofCode(into.values().getOrDefault(pin.function, 0));
            if (entry.has("gpio") || function.kind() != PinFunction.Kind.ANALOG) {
                gpios.put(pin, claims.take(entry, "gpio"));
            }
        }
        return new PinWiring(gpios, heartbeat);
    }
}
