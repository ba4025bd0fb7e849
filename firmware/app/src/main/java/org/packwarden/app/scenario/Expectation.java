package org.packwarden.app.scenario;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.packwarden.app.input.InputException;
import org.packwarden.app.input.Seconds;
import org.packwarden.app.input.TomlSection;
import org.packwarden.app.unit.Simulation;
import org.packwarden.control.ContactorState;
import org.packwarden.control.charging.ChargingStage;
import org.packwarden.control.limit.Limit;
import org.packwarden.control.pin.PinFunction;

/** A flag or output that must reach a state within a window after its step, and perhaps keep it. */
final class Expectation {
    private static final Map<String, Predicate<Simulation>> OBSERVABLES = observables();

    private final String place;
    private final String name;
    private final Predicate<Simulation> observable;
    private final boolean wanted;
    private final long fromMicros;
    private final long earliestMicros;
    private final long latestMicros;
    private final long holdMicros;
    private Result result = Result.OPEN;
    private long reachedMicros = -1;
    private long settledMicros;
    private long limitsThen;
    private ContactorState contactorThen = ContactorState.NO_CELL_DATA;

    private enum Result {
        OPEN,
        MET,
        TOO_SOON,
        TOO_LATE,
        NOT_HELD
    }

    Expectation(TomlSection entry, long stepMicros) throws InputException {
        entry.allow("on", "off", "no_sooner_s", "no_later_s", "hold_s");
        if (entry.has("on") == entry.has("off")) {
            throw entry.error("on", "an expectation needs either 'on' or 'off'");
        }
        wanted = entry.has("on");
        place = entry.place(state(wanted));
        name = entry.text(state(wanted));
        observable = entry.choice(state(wanted), OBSERVABLES);
        double earliest = entry.number("no_sooner_s", 0, Scenario.MAX_SECONDS, 0);
        fromMicros = stepMicros;
        earliestMicros = stepMicros + Seconds.toMicros(earliest);
        latestMicros = stepMicros
                + Seconds.toMicros(
                        earliest == 0 && !entry.has("no_later_s")
                                ? 0
                                : entry.number("no_later_s", earliest, Scenario.MAX_SECONDS));
        holdMicros = Seconds.toMicros(entry.number("hold_s", 0, Scenario.MAX_SECONDS, 0));
    }

    private static Map<String, Predicate<Simulation>> observables() {
        Map<String, Predicate<Simulation>> all = new LinkedHashMap<>();
        for (Limit limit : Limit.ALL) {
            all.put(
                    limit.qualifiedLabel(),
                    simulation -> simulation.unit.status().isActive(limit));
        }
        for (PinFunction function : PinFunction.ALL) {
            all.put(function.label(), simulation -> simulation.unit.status().isActive(function));
        }
        all.remove(PinFunction.NONE.label());
        for (ChargingStage stage : ChargingStage.values()) {
            all.put("stage." + stage.label(), simulation -> simulation.unit.status().charging.stage == stage);
        }
        all.put("cutoff-override", simulation -> simulation.unit.status().overrideActive);
        all.put("contacts", simulation -> simulation.board.bus.contactor.isClosed());
        return Collections.unmodifiableMap(all);
    }

    /**
     * Looks at one tick, and says whether the matter is settled.
     *
     * @param slackMicros how far a late tick may shift either end of the window
     */
    boolean observe(Simulation simulation, long nowMicros, long slackMicros) {
        if (result != Result.OPEN || nowMicros < fromMicros) {
            return result != Result.OPEN;
        }
        boolean holds = observable.test(simulation) == wanted;
        if (reachedMicros < 0 && nowMicros > latestMicros + slackMicros) {
            result = Result.TOO_LATE;
        } else if (reachedMicros < 0 && holds) {
            reachedMicros = nowMicros;
            result = nowMicros < earliestMicros - slackMicros ? Result.TOO_SOON : Result.OPEN;
        }
        if (result == Result.OPEN && reachedMicros >= 0) {
            result = holds ? (nowMicros - reachedMicros >= holdMicros ? Result.MET : Result.OPEN) : Result.NOT_HELD;
        }
        settledMicros = nowMicros;
        limitsThen = simulation.unit.status().activeLimits;
        contactorThen = simulation.unit.status().contactor;
        return result != Result.OPEN;
    }

    /** What was expected and what happened instead, unless it was met. */
    Optional<String> failure() {
        String instead = switch (result) {
            case MET -> "";
            case OPEN -> "the run ended first";
            case TOO_SOON -> "it was " + state(wanted) + " already at " + Seconds.format(settledMicros) + " s";
            case TOO_LATE -> "it was still " + state(!wanted);
            case NOT_HELD -> "it went " + state(!wanted) + " again at " + Seconds.format(settledMicros) + " s";
        };
        if (instead.isEmpty()) {
            return Optional.empty();
        }
        String limits = Limit.in(limitsThen).stream().map(Limit::qualifiedLabel).collect(Collectors.joining(", "));
        return Optional.of("%s: expected %s %s between %s and %s s%s, but %s%s"
                .formatted(
                        place,
                        name,
                        state(wanted),
                        Seconds.format(earliestMicros),
                        Seconds.format(latestMicros),
                        holdMicros == 0 ? "" : " and for " + Seconds.format(holdMicros) + " s",
                        instead,
                        result == Result.OPEN
                                ? ""
                                : " (contactor %s; limits: %s)"
                                        .formatted(contactorThen.description(), limits.isEmpty() ? "none" : limits)));
    }

    private static String state(boolean on) {
        return on ? "on" : "off";
    }
}
