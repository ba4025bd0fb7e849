package org.packwarden.protocols.can;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.packwarden.control.parameter.CanSettings;
import org.packwarden.control.parameter.ParameterValues;

/** Writes the table of messages as a DBC file, for a unit's base, ID length, dialect and cell count. */
public final class Dbc {
    private static final long EXTENDED_FLAG = 0x8000_0000L;

    private Dbc() {}

    public static String of(ParameterValues parameters) {
        List<CanMessage> messages = Stream.of(
                        CanMessages.reports(parameters).stream(),
                        CanMessages.others().stream(),
                        Arrays.stream(CellDetails.values()).flatMap(details -> details.messages(parameters)),
                        CanMessages.NEURO.stream().filter(message -> parameters.isOn(CanSettings.BROADCAST_NEURO)))
                .flatMap(rows -> rows)
                .toList();
        StringBuilder text = new StringBuilder("VERSION \"\"\n\nNS_ :\n\tCM_\n\nBS_:\n\nBU_: Packwarden Client\n");
        for (CanMessage message : messages) {
            boolean received = message.equals(CanMessages.STATION);
            text.append("\nBO_ %s %s: %s %s\n"
                    .formatted(
                            id(message, parameters),
                            message.name(),
                            message.length(),
                            received ? "Client" : "Packwarden"));
            message.signals()
                    .forEach(signal -> text.append(line(signal)).append(received ? " Packwarden\n" : " Client\n"));
        }
        text.append('\n');
        messages.stream()
                .filter(message -> !message.comment().isEmpty())
                .forEach(message ->
                        text.append("CM_ BO_ %s \"%s\";\n".formatted(id(message, parameters), message.comment())));
        return text.toString();
    }

    private static long id(CanMessage message, ParameterValues parameters) {
        return message.id(parameters) | (message.isExtended(parameters) ? EXTENDED_FLAG : 0);
    }

    /** DBC starts a big-endian signal at its highest bit, and a little-endian one at its lowest. */
    private static String line(CanSignal signal) {
        boolean little = signal.order() == CanSignal.Order.LITTLE;
        return " SG_ %s : %s|%s@%s%s (%s,%s) [%s|%s] \"%s\""
                .formatted(
                        signal.name(),
                        8 * signal.at() + (little ? Math.max(0, signal.bit()) : 7),
                        signal.bit() >= 0 ? 1 : 8 * signal.bytes(),
                        little ? 1 : 0,
                        signal.min() < 0 ? "-" : "+",
                        plain(signal.factor()),
                        plain(signal.offset()),
                        plain(signal.min() * signal.factor() + signal.offset()),
                        plain(signal.max() * signal.factor() + signal.offset()),
                        signal.unit());
    }

    private static String plain(double value) {
        return BigDecimal.valueOf(value)
                .setScale(7, RoundingMode.HALF_UP)
                .stripTrailingZeros()
                .toPlainString();
    }
}
