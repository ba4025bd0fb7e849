package org.packwarden.protocols.can;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntPredicate;
import org.packwarden.control.ParameterTable;
import org.packwarden.control.Status;
import org.packwarden.control.ledger.EventLog;
import org.packwarden.control.parameter.ChargingSettings;
import org.packwarden.control.parameter.ParameterValues;
import org.packwarden.control.pin.PinFunction;
import org.packwarden.hal.CanFrame;
import org.packwarden.protocols.Operator;
import org.packwarden.protocols.Outcome;
import org.packwarden.protocols.Request;
import org.packwarden.protocols.Wire;
import org.packwarden.protocols.WireStatistic;
import org.packwarden.protocols.link.Reply;

/** The CAN messages that change something, or that read parameters, statistics and events. */
final class CanCommands {
    private static final int CLEAR = 0xFF;
    private static final long ALL_BUT_SOC = ~0xFF00L;

    private final Operator operator;
    private final ParameterTable table;

    CanCommands(Operator operator, ParameterTable table) {
        this.operator = operator;
        this.table = table;
    }

    /** Empty for a frame that is none of them, or not in their form. */
    Optional<Reply<CanFrame>> interpret(CanFrame frame) {
        ParameterValues parameters = operator.status().parameters;
        // A remote frame only ever asks. An empty data frame logs out or removes a password.
        int length = frame.remote ? 0 : frame.length;
        int first = frame.byteAt(0);
        if (CanMessages.PARAMETER.addresses(frame, parameters) && (length == 3 || length >= 7)) {
            return parameter(frame, parameters);
        }
        if (CanMessages.CHARGE.addresses(frame, parameters) && length == 8 && (frame.data & ALL_BUT_SOC) == 0) {
            return after(
                    new Request.SetSoc(100 * frame.byteAt(6)),
                    outcome -> List.of(CanMessages.CHARGE.report(operator.status())));
        }
        if (CanMessages.CONTACTOR.addresses(frame, parameters) && length <= 1 && first <= 1) {
            return length == 0
                    ? now(contactor())
                    : after(new Request.AllowContactor(first == 1), outcome -> contactor());
        }
        if (CanMessages.CHARGING.addresses(frame, parameters) && length <= 1 && first <= 2) {
            Function<Outcome, List<CanFrame>> state =
                    outcome -> List.of(CanMessages.CHARGING.report(operator.status()));
            return length == 0 || first == 2
                    ? now(state.apply(Outcome.DONE))
                    : after(new Request.WriteParameters(Map.of(ChargingSettings.ENABLED, first)), state);
        }
        if (CanMessages.LOGIN.addresses(frame, parameters) && (length == 0 || length >= 4)) {
            return frame.remote
                    ? now(level())
                    : after(length == 0 ? new Request.LogOut() : new Request.LogIn(text(frame)), outcome -> level());
        }
        if (CanMessages.PASSWORD.addresses(frame, parameters) && !frame.remote) {
            return password(frame);
        }
        if (CanMessages.STATISTIC.addresses(frame, parameters) && length <= 1) {
            return first == CLEAR
                    ? after(new Request.ClearStatistics(), outcome -> List.of())
                    : now(statistics(id -> length == 0 ? Wire.carries(id, operator.status()) : id == first));
        }
        if (CanMessages.EVENT.addresses(frame, parameters) && (length == 0 || (length == 1 && first == CLEAR))) {
            return length == 0 ? now(events()) : after(new Request.ClearEvents(), outcome -> events());
        }
        return Optional.empty();
    }

    List<CanFrame> level() {
        return List.of(CanMessages.LOGIN.pack(
                operator.status().parameters, operator.level().ordinal()));
    }

    /** The answer comes under the IDs that the request used, even if the write has just moved them. */
    private Optional<Reply<CanFrame>> parameter(CanFrame frame, ParameterValues addressing) {
        int id = (int) frame.get(0, 2);
        return table.field(id)
                .filter(field -> field.sizeBytes() == frame.byteAt(2))
                .flatMap(field -> {
                    Function<Outcome, List<CanFrame>> value = outcome -> List.of(CanMessages.PARAMETER.pack(
                            addressing, id, field.sizeBytes(), field.read(operator.status().parameters)));
                    return frame.length == 3
                            ? now(value.apply(Outcome.DONE))
                            : after(new Request.WriteParameter(field, frame.get(3, 4)), value);
                });
    }

    private Optional<Reply<CanFrame>> password(CanFrame frame) {
        String password = text(frame);
        if (password.isEmpty() && frame.length > 0) {
            // Eight zeros are another unit's "failed", not a wish to have no password.
            return Optional.empty();
        }
        return Optional.of(new Reply<>(operator.submit(new Request.SetPassword(password)), outcome -> {
            CanFrame result = CanMessages.PASSWORD.pack(operator.status().parameters, outcome == Outcome.DONE ? 1 : 0);
            return outcome == Outcome.DENIED ? List.of(result, logInPlease()) : List.of(result);
        }));
    }

    private List<CanFrame> contactor() {
        Status status = operator.status();
        return List.of(CanMessages.CONTACTOR.pack(status.parameters, status.isActive(PinFunction.CONTACTOR) ? 1 : 0));
    }

    private List<CanFrame> statistics(IntPredicate wanted) {
        ParameterValues parameters = operator.status().parameters;
        List<CanFrame> frames = new ArrayList<>();
        for (WireStatistic statistic : WireStatistic.select(operator.status(), wanted)) {
            for (int part = 0; part < statistic.parts().size(); part++) {
                if (statistic.parts().get(part).bytes() > 0) {
                    frames.add(CanMessages.STATISTIC.pack(
                            parameters,
                            statistic.id(),
                            part,
                            statistic.parts().get(part).raw()));
                }
            }
        }
        return frames;
    }

    /** An empty log is one entry of "no event". */
    private List<CanFrame> events() {
        Status status = operator.status();
        EventLog log = status.ledger.events;
        List<CanFrame> frames = new ArrayList<>();
        for (int age = 0; age < log.size(); age++) {
            if (Wire.carries(log.code(age), status)) {
                int entry = frames.size() / 2;
                frames.add(CanMessages.EVENT.pack(status.parameters, entry, 0, (long) log.code(age) << 24));
                frames.add(CanMessages.EVENT.pack(status.parameters, entry, 1, log.timestamp(age)));
            }
        }
        return frames.isEmpty() ? List.of(CanMessages.EVENT.pack(status.parameters)) : frames;
    }

    private static String text(CanFrame frame) {
        byte[] bytes = ByteBuffer.allocate(8).putLong(frame.data).array();
        return new String(bytes, 0, frame.length, StandardCharsets.ISO_8859_1).replaceFirst("\\x00+$", "");
    }

    private CanFrame logInPlease() {
        return CanMessages.LOGIN.empty(operator.status().parameters, 1).put(0, 1, '?');
    }

    private Optional<Reply<CanFrame>> after(Request request, Function<Outcome, List<CanFrame>> wording) {
        return Optional.of(new Reply<>(
                operator.submit(request),
                outcome -> outcome == Outcome.DENIED ? List.of(logInPlease()) : wording.apply(outcome)));
    }

    private static Optional<Reply<CanFrame>> now(List<CanFrame> frames) {
        return Optional.of(Reply.now(frames));
    }
}
