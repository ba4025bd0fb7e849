package org.packwarden.sim.plant;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;

/** The plant against closed-form physics. */
class PlantTest {
    private static final CellCircuit FLAT =
            new CellCircuit(10, List.of(0.0, 1.0), List.of(3.3, 3.3), 0.002, 0.001, 10, 0.003, 100);

    private final LoadBus bus = new LoadBus(100, 0.01);
    private final Surroundings surroundings = new Surroundings();

    private static CircuitPack pack(int cells, int strings) {
        return new CircuitPack(new CircuitPack.Build(FLAT, cells, strings, 0.5, 25, 0, 0), 1);
    }

    private void run(Pack pack, double seconds) {
        for (int tick = 0; tick < Math.round(seconds * 100); tick++) {
            pack.advance(10_000, bus, surroundings);
        }
    }

    @Test
    void aStepOfCurrentGivesTheResponseOfTwoRcPairs() {
        CircuitPack pack = pack(4, 1);
        bus.contactor.setFault(Relay.Fault.WELDED);
        bus.loadAmps = 10;
        run(pack, 20);
        double ohms = 0.002 + 0.001 * (1 - Math.exp(-2)) + 0.003 * (1 - Math.exp(-0.2));
        assertEquals(3.3 - 10 * ohms, pack.cellVolts(0), 1e-4);
        assertEquals(-10, pack.amps(), 0.01);
        assertEquals(0.5 - 10 * 20 / 36_000.0, pack.cell(0).soc(), 1e-5);
        assertTrue(pack.cellCelsius(0) > 25.02, "it warms itself");
    }

    @Test
    void theLoadChargesThroughTheResistorWithItsTimeConstant() {
        CircuitPack pack = pack(10, 1);
        bus.loadAmps = 50;
        run(pack, 1);
        assertEquals(0, bus.volts());
        bus.precharge.setFault(Relay.Fault.WELDED);
        run(pack, 1);
        assertEquals(33 * (1 - Math.exp(-1)), bus.volts(), 0.2);
        bus.contactor.setFault(Relay.Fault.WELDED);
        run(pack, 0.01);
        assertEquals(33 * Math.exp(-1), bus.worstClosingVolts(), 0.2);
    }

    @Test
    void parallelStringsShareTheCurrentByTheirResistance() {
        CircuitPack pack = pack(2, 2);
        pack.cell(1).setResistanceShare(3);
        bus.contactor.setFault(Relay.Fault.WELDED);
        bus.loadAmps = 8;
        run(pack, 10);
        assertEquals(3, (0.5 - pack.cell(0).soc()) / (0.5 - pack.cell(1).soc()), 0.02);
        assertEquals(pack.cellVolts(0), pack.cellVolts(1), 1e-5);
    }

    @Test
    void aRecordedRowStandsForTheIntervalThatEndsAtIt() {
        long[] ends = {0, 4000, 10_000, 15_000};
        double[] amps = {99, 1, 2, 4};
        RecordedPack pack = new RecordedPack(
                new Recording() {
                    private int row;

                    @Override
                    public boolean next() {
                        return row < 3 && ++row > 0;
                    }

                    @Override
                    public long endMicros() {
                        return ends[row];
                    }

                    @Override
                    public double amps() {
                        return amps[row];
                    }

                    @Override
                    public double volts() {
                        return 3 + row;
                    }

                    @Override
                    public double celsius() {
                        return 25;
                    }
                },
                4,
                1,
                10);
        pack.play();
        run(pack, 0.01);
        assertEquals(List.of(16.0, 5.0), List.of(pack.amps(), pack.cellVolts(0)));
        run(pack, 0.01);
        assertEquals(List.of(20.0, 6.0), List.of(pack.amps(), pack.cellVolts(0)));
    }
}
