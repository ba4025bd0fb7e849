package org.packwarden.app.state;

import java.io.IOException;
import org.packwarden.app.input.InputException;
import org.packwarden.app.unit.Setup;
import org.packwarden.control.ParameterTable;
import org.packwarden.control.StoreHealth;
import org.packwarden.control.ledger.Events;
import org.packwarden.control.ledger.Ledger;
import org.packwarden.control.parameter.ParameterValues;
import org.packwarden.hal.NonVolatileStore;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The state in a store: what was found there at the start, and how a new one replaces it whole. */
public final class StateFile {
    private static final Logger LOG = LoggerFactory.getLogger(StateFile.class);
    private static final String NAME = "state.bin";
    private static final String DRAFT = "state.new";

    private final NonVolatileStore store;
    private final ParameterTable table;
    private final StoredState found;
    private StoreHealth health = StoreHealth.GOOD;

    /** Reads the store. Where there is no state, or none that can be read, the board's first values stand in. */
    public StateFile(NonVolatileStore store, Setup setup) {
        this.store = store;
        this.table = setup.board().table();
        ParameterValues first = setup.board().parameters();
        StoredState state = new StoredState(new Vault(first, Passwords.NONE, 0), setup.firstLedger(), true);
        try {
            byte[] bytes = store.read(NAME);
            if (bytes != null) {
                state = StateFormat.decode(bytes, table, first);
            }
        } catch (IOException unreadable) {
            health = StoreHealth.UNREADABLE;
            LOG.error(
                    "{} cannot be read: {}. It is kept as it is, and the contactor stays open; "
                            + "restore it, or move it away to start from the board file.",
                    store.locate(NAME),
                    InputException.describe(unreadable));
        }
        found = state;
    }

    public ParameterValues foundParameters() {
        return found.vault().parameters();
    }

    public Ledger foundLedger() {
        return found.ledger();
    }

    public int resetSource() {
        return found.stoppedInOrder() ? Events.RESET_POWER_ON : Events.RESET_AFTER_POWER_LOSS;
    }

    Vault foundVault() {
        return found.vault();
    }

    StoreHealth health() {
        return health;
    }

    /** Returns true once the state is durable. A power cut before that leaves the old one or this one. */
    boolean save(StoredState state) {
        if (health == StoreHealth.UNREADABLE) {
            return false;
        }
        try {
            store.write(DRAFT, StateFormat.encode(state, table));
            store.sync(DRAFT);
            store.rename(DRAFT, NAME);
            store.syncNames();
        } catch (IOException failure) {
            if (health == StoreHealth.GOOD) {
                LOG.error(
                        "{} cannot be written: {}. Changes are refused until it can; protection goes on.",
                        store.locate(NAME),
                        InputException.describe(failure));
            }
            health = StoreHealth.UNWRITABLE;
            return false;
        }
        if (health != StoreHealth.GOOD) {
            LOG.info("{} can be written again.", store.locate(NAME));
        }
        health = StoreHealth.GOOD;
        return true;
    }
}
