package org.packwarden.protocols.serial;

import java.time.DateTimeException;
import java.time.Duration;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.packwarden.control.ParameterField;
import org.packwarden.control.ParameterTable;
import org.packwarden.protocols.Operator;
import org.packwarden.protocols.Outcome;
import org.packwarden.protocols.Request;

/** Works out what one sentence from a client asks for, and what the answer is. */
final class Interpreter {
    private static final Pattern HEX = Pattern.compile("\\p{XDigit}{1,8}");
    private static final Sentence LOG_IN_PLEASE = new Sentence("PW1").text("?");

    private final Operator operator;
    private final ParameterTable table;
    private final Reports reports;

    /** An answer that may have to wait for the unit. It is worded only then, on the link's own thread. */
    record Reply(CompletableFuture<Outcome> outcome, Function<Outcome, List<Sentence>> wording) {
        List<Sentence> sentences() {
            Outcome result = outcome.join();
            return result == Outcome.DENIED ? List.of(LOG_IN_PLEASE) : wording.apply(result);
        }
    }

    Interpreter(Operator operator, ParameterTable table, Reports reports) {
        this.operator = operator;
        this.table = table;
        this.reports = reports;
    }

    /** Empty for a sentence that means nothing to the unit. */
    Optional<Reply> interpret(Sentence sentence) {
        List<String> fields = sentence.fields();
        if (fields.size() == 1) {
            return interpret(sentence.name(), fields.get(0));
        }
        if (sentence.name().equals("CF2") && fields.size() == 2) {
            return hex(fields.get(0)).filter(id -> id <= 0xFFFF).map(id -> parameter(id.intValue(), fields.get(1)));
        }
        if (sentence.name().equals("TD1") && fields.size() >= 6) {
            return timestamp(fields).map(time -> silently(new Request.SetClock(time)));
        }
        return Optional.empty();
    }

    private Optional<Reply> interpret(String name, String argument) {
        if (argument.equals("?")) {
            return name.equals("PW1")
                    ? Optional.of(now(level()))
                    : reports.answer(name, operator.status()).map(Interpreter::now);
        }
        return switch (name) {
            case "PW1" ->
                Optional.of(after(
                        argument.isEmpty() ? new Request.LogOut() : new Request.LogIn(argument), outcome -> level()));
            case "PW2" ->
                Optional.of(after(
                        new Request.SetPassword(argument),
                        outcome -> List.of(new Sentence("PW2").hex(outcome == Outcome.DONE ? 1 : 0, 1))));
            case "SC1" ->
                hex(argument).filter(soc -> soc <= 100).map(soc -> silently(new Request.SetSoc(soc.intValue() * 100)));
            case "TC1" ->
                hex(argument)
                        .filter(raw -> raw <= 0xFF)
                        .map(raw -> silently(new Request.CalibrateModules((raw.intValue() - 100) * 1000)));
            case "FD1" -> bare(argument, new Request.FactoryDefaults());
            case "RC1" -> bare(argument, new Request.ZeroCurrent());
            case "RS1" -> bare(argument, new Request.Restart());
            case "LG1" -> argument.equals("c") ? Optional.of(clearEvents()) : Optional.empty();
            case "SS1" ->
                argument.equals("c")
                        ? Optional.of(silently(new Request.ClearStatistics()))
                        : hex(argument)
                                .map(id -> now(HistorySentences.statistics(operator.status(), each -> each == id)));
            default -> Optional.empty();
        };
    }

    Reply masterClear() {
        return silently(new Request.MasterClear());
    }

    private Reply clearEvents() {
        return after(
                new Request.ClearEvents(),
                outcome -> outcome == Outcome.DONE
                        ? List.of(HistorySentences.noEvents())
                        : HistorySentences.events(operator.status()));
    }

    /** Whatever becomes of a write, the answer is the value in force. */
    private Reply parameter(int id, String argument) {
        Sentence answer = new Sentence("CF2").hex(id, 4);
        ParameterField field = table.field(id).orElse(null);
        if (field == null) {
            return now(List.of(answer.empty(1)));
        }
        Function<Outcome, List<Sentence>> value =
                outcome -> List.of(answer.hex(field.read(operator.status().parameters), 2 * field.sizeBytes()));
        return hex(argument)
                .map(raw -> after(new Request.WriteParameter(field, raw), value))
                .orElseGet(() -> now(value.apply(Outcome.DONE)));
    }

    private List<Sentence> level() {
        return List.of(new Sentence("PW1").hex(operator.level().ordinal(), 1));
    }

    private static Optional<Long> timestamp(List<String> fields) {
        try {
            int[] date = fields.stream().limit(6).mapToInt(Integer::parseInt).toArray();
            LocalDateTime time = LocalDateTime.of(date[0], date[1], date[2], date[3], date[4], date[5]);
            long seconds = Duration.between(PackSentences.EPOCH, time).toSeconds();
            return seconds >>> 32 == 0 ? Optional.of(seconds) : Optional.empty();
        } catch (NumberFormatException | DateTimeException noDate) {
            return Optional.empty();
        }
    }

    private static Optional<Long> hex(String field) {
        return HEX.matcher(field).matches() ? Optional.of(Long.parseLong(field, 16)) : Optional.empty();
    }

    private Optional<Reply> bare(String argument, Request request) {
        return argument.isEmpty() ? Optional.of(silently(request)) : Optional.empty();
    }

    private Reply silently(Request request) {
        return after(request, outcome -> List.of());
    }

    private Reply after(Request request, Function<Outcome, List<Sentence>> wording) {
        return new Reply(operator.submit(request), wording);
    }

    private static Reply now(List<Sentence> sentences) {
        return new Reply(CompletableFuture.completedFuture(Outcome.DONE), outcome -> sentences);
    }
}
