package org.packwarden.protocols.link;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import org.packwarden.protocols.Outcome;

/** An answer that may have to wait for the unit. It is worded only then, on the link's own thread. */
public record Reply<T>(CompletableFuture<Outcome> outcome, Function<Outcome, List<T>> wording) {
    public static <T> Reply<T> now(List<T> answer) {
        return new Reply<>(CompletableFuture.completedFuture(Outcome.DONE), outcome -> answer);
    }

    public boolean isReady() {
        return outcome.isDone();
    }

    public List<T> answer() {
        return wording.apply(outcome.join());
    }
}
