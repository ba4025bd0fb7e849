package org.packwarden.app.state;

import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.Supplier;
import org.packwarden.app.unit.ControlUnit;
import org.packwarden.control.Command;
import org.packwarden.control.Status;
import org.packwarden.control.StoreHealth;
import org.packwarden.control.ledger.Ledger;
import org.packwarden.protocols.Outcome;

/**
 * Keeps the store in step with the unit, from threads that may wait. An operator's change is durable before the step
 * hears of it; what the step counts is saved often enough to lose little, and seldom enough to spare an SD card.
 */
public final class StateKeeper {
    /** Leaves room, within a loss of 0.1 point, for what flows while the write is under way. */
    private static final int SOC_STEP_PERMYRIAD = 4;

    private static final long EVENT_DELAY_MICROS = 500_000;
    private static final long RETRY_MICROS = 5_000_000;
    private static final long IDLE_MICROS = 3_600_000_000L;

    private final StateFile file;
    private final ControlUnit unit;
    private final Supplier<Status> status;
    private final BooleanSupplier awaitTick;
    private Vault vault;
    private long savedAtMicros;
    private int savedSocPermyriad;
    private long savedEvents;
    private boolean closed;

    /**
     * Saves the start at once, so that the next one can tell whether this run ended in order.
     *
     * @param awaitTick lets the loop run for a moment, and says false once it has stopped
     */
    public StateKeeper(StateFile file, ControlUnit unit, BooleanSupplier awaitTick) {
        this.file = file;
        this.unit = unit;
        this.status = unit.newReader();
        this.awaitTick = awaitTick;
        this.vault = file.foundVault();
        save(vault, status.get().ledger, false);
    }

    /** Saves what the step has learnt, if it is time. */
    public synchronized void checkpoint() {
        Status now = status.get();
        long sinceMicros = now.nowMicros - savedAtMicros;
        boolean due = file.health() != StoreHealth.GOOD
                ? sinceMicros >= RETRY_MICROS
                : Math.abs(now.ledger.charge.socPermyriad() - savedSocPermyriad) >= SOC_STEP_PERMYRIAD
                        || (now.ledger.events.revision() != savedEvents && sinceMicros >= EVENT_DELAY_MICROS)
                        || sinceMicros >= IDLE_MICROS;
        if (due) {
            save(vault, now.ledger, false);
        }
    }

    /** Saves for the last time, once the loop has ended. */
    public synchronized void close(boolean inOrder) {
        save(vault, status.get().ledger, inOrder);
        closed = true;
    }

    synchronized Vault vault() {
        return vault;
    }

    synchronized <T> T fromStatus(Function<Status, T> reading) {
        return reading.apply(status.get());
    }

    /** Makes a change durable and then puts it in force. If it cannot be stored, nothing changes. */
    synchronized Outcome commit(Vault next, Command command) {
        Ledger ledger = new Ledger();
        ledger.copyFrom(status.get().ledger);
        command.edit(ledger);
        return save(next, ledger, false) && deliver(command) ? Outcome.DONE : Outcome.NOT_STORED;
    }

    /** Stores a change that the step has no part in. */
    synchronized boolean commit(Vault next) {
        return save(next, status.get().ledger, false);
    }

    /** Keeps a change even if the store refuses it, to be saved when it can be. */
    synchronized void insist(Vault next) {
        vault = next;
        commit(next);
    }

    /** Hands a command to the step, and waits until it shows in the status. */
    synchronized boolean deliver(Command command) {
        boolean running = true;
        while (running && !unit.offer(command)) {
            running = awaitTick.getAsBoolean();
        }
        while (running && !unit.hasObeyed()) {
            running = awaitTick.getAsBoolean();
        }
        return running;
    }

    private boolean save(Vault next, Ledger ledger, boolean stoppedInOrder) {
        if (closed) {
            return false;
        }
        int socPermyriad = ledger.charge.socPermyriad();
        long events = ledger.events.revision();
        boolean saved = file.save(new StoredState(next, ledger, stoppedInOrder));
        unit.setStoreHealth(file.health());
        savedAtMicros = status.get().nowMicros;
        if (saved) {
            vault = next;
            savedSocPermyriad = socPermyriad;
            savedEvents = events;
        }
        return saved;
    }
}
