package org.packwarden.app.state;

import org.packwarden.control.ledger.Ledger;

/** All that outlives the process. It is one record, so that any change to it is atomic. */
record StoredState(Vault vault, Ledger ledger, boolean stoppedInOrder) {}
