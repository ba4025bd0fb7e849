package org.packwarden.protocols;

import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.packwarden.control.Status;
import org.packwarden.control.measure.CellValues;
import org.packwarden.control.measure.Validity;

/** What the EMUS protocols tell of each cell, in one byte. While it is not valid, every figure is 0. */
public enum CellQuantity {
    VOLTAGE(status -> status.cellMillivolts, Wire::cellVoltage),
    MODULE_TEMPERATURE(status -> status.moduleMillicelsius, Wire::temperature),
    BALANCING_RATE(status -> status.balancingRates, rate -> rate),
    CELL_TEMPERATURE(status -> status.cellMillicelsius, Wire::temperature);

    private final Function<Status, CellValues> values;
    private final IntUnaryOperator coding;

    CellQuantity(Function<Status, CellValues> values, IntUnaryOperator coding) {
        this.values = values;
        this.coding = coding;
    }

    public boolean isValid(Status status) {
        return values.apply(status).isValid() && (this != BALANCING_RATE || status.cellMillivolts.isValid());
    }

    public int of(int cell, Status status) {
        CellValues cells = values.apply(status);
        return cells.validity(cell) == Validity.VALID ? coding.applyAsInt(cells.value(cell)) : Wire.NO_SENSOR;
    }

    public int min(Status status) {
        return isValid(status) ? coding.applyAsInt(values.apply(status).min()) : 0;
    }

    public int max(Status status) {
        return isValid(status) ? coding.applyAsInt(values.apply(status).max()) : 0;
    }

    /** Of the bytes of the cells that have a sensor, truncated, as a real unit does it. */
    public int average(Status status) {
        CellValues cells = values.apply(status);
        return !isValid(status)
                ? 0
                : (int) IntStream.range(0, cells.size())
                        .filter(cell -> cells.validity(cell) == Validity.VALID)
                        .map(cell -> of(cell, status))
                        .average()
                        .orElse(0);
    }
}
