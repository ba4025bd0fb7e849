package org.packwarden.drivers.ltc6811;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.packwarden.control.measure.CellSamples;
import org.packwarden.control.measure.Samples;
import org.packwarden.drivers.CellBus;
import org.packwarden.hal.Clock;
import org.packwarden.hal.SpiDevice;

/**
 * Polls a daisy chain of LTC6811-1. Each tick reads the conversion that the tick before started and starts the next,
 * so it never waits for the converter.
 */
public final class Ltc6811Driver implements CellBus {
    public static final int CELLS_PER_CHIP = 12;
    public static final int THERMISTORS_PER_CHIP = 5;

    /** A longer chain cannot be read and converted within one tick. */
    public static final int MAX_CHIPS = 16;

    private static final int WRCFGA = 0x001;
    private static final int RDCFGA = 0x002;
    private static final int CLRCELL = 0x711;
    private static final int CLRAUX = 0x712;
    private static final int CLRSTAT = 0x713;
    private static final int RDCVA = 0x004;
    private static final int RDAUXA = 0x00C;
    private static final int RDSTATA = 0x010;
    private static final int ADCV = 0x360;
    private static final int ADAX = 0x560;
    private static final int ADSTAT = 0x568;
    private static final int ADOW_UP = 0x368;
    private static final int ADOW_DOWN = 0x328;

    /** All channels in the 7 kHz mode, plus a tenth. */
    private static final long CONVERSION_MICROS = 2600;

    /** The first byte of the configuration: GPIO pull-downs off, reference on. */
    private static final byte MEASURING = (byte) 0xFC;

    /** For the input filters, after the balancing current has been switched off. */
    private static final int SETTLE_MICROS = 1000;

    private enum Job {
        NONE,
        VOLTAGES,
        THERMISTORS,
        STATUS,
        FIRST_PULL,
        SECOND_PULL
    }

    /**
     * What each tick starts. Voltages are at most 40 ms apart. The cycle is 100 ms, the step of every activation delay,
     * so a fresh reading arrives just as a delay runs out and a shorter dip cannot trip.
     */
    private static final Job[] CYCLE = {
        Job.VOLTAGES,
        Job.THERMISTORS,
        Job.NONE,
        Job.VOLTAGES,
        Job.STATUS,
        Job.NONE,
        Job.VOLTAGES,
        Job.FIRST_PULL,
        Job.SECOND_PULL,
        Job.NONE
    };

    private final Ltc6811Link link;
    private final CellSamples samples;
    private final Ltc6811Monitor[] monitors;
    private final int[][] counts;
    private final int cellGroups;
    private final byte[][] quiet;
    private final byte[][] bleeding;
    private int[] duties;
    private boolean anyToBleed;
    private boolean switchesOn;
    private int slot;
    private Job running = Job.NONE;
    private boolean pullingUp;
    private long startedAtMicros;
    private long doneAtMicros;

    /** Takes the numbers of cells and of thermistors on each chip, the nearest first. */
    public Ltc6811Driver(SpiDevice spi, Clock clock, List<Integer> cells, List<Integer> thermistors) {
        link = new Ltc6811Link(spi, clock, cells.size());
        int total = cells.stream().mapToInt(Integer::intValue).sum();
        // Each kind goes stale after five of its periods or more, so that a few lost frames do not matter.
        samples = new CellSamples(
                new Samples(total, 250_000),
                new Samples(total, 1_000_000),
                new Samples(total, 1_000_000),
                new Samples(total, 3_000_000),
                new Samples(total, 3_000_000));
        duties = new int[total];
        quiet = new byte[cells.size()][];
        bleeding = new byte[cells.size()][];
        Arrays.setAll(quiet, chip -> new byte[] {MEASURING, 0, 0, 0, 0, 0});
        Arrays.setAll(bleeding, chip -> quiet[chip].clone());
        monitors = new Ltc6811Monitor[cells.size()];
        for (int chip = 0, first = 0; chip < monitors.length; first += cells.get(chip++)) {
            monitors[chip] = new Ltc6811Monitor(samples, first, cells.get(chip), thermistors.get(chip));
        }
        counts = new int[monitors.length][CELLS_PER_CHIP];
        cellGroups = (Collections.max(cells) + 2) / 3;
    }

    @Override
    public CellSamples samples() {
        return samples;
    }

    @Override
    public void poll(long nowMicros) {
        if (nowMicros < doneAtMicros) {
            return;
        }
        collect();
        if (slot == 0) {
            link.wakeSleepers();
            planBalancing();
            pullingUp = !pullingUp;
        }
        running = CYCLE[slot];
        configure();
        slot = (slot + 1) % CYCLE.length;
        start();
        startedAtMicros = nowMicros;
        doneAtMicros = running == Job.NONE ? nowMicros : link.busyUntilMicros() + CONVERSION_MICROS;
    }

    @Override
    public void balance(int[] newDuties) {
        duties = newDuties;
    }

    private void planBalancing() {
        anyToBleed = false;
        for (int chip = 0; chip < monitors.length; chip++) {
            int switches = monitors[chip].planBalancing(duties);
            bleeding[chip][4] = (byte) switches;
            bleeding[chip][5] = (byte) (switches >> 8);
            anyToBleed |= switches != 0;
        }
    }

    /**
     * Cells bleed in the half of the cycle in which they are not measured. The discharge timer stays off, so the chips'
     * watchdog ends it within about two seconds if this program dies.
     */
    private void configure() {
        boolean on = anyToBleed && running != Job.VOLTAGES && running != Job.FIRST_PULL && running != Job.SECOND_PULL;
        // Once a cycle in any case: a chip that has slept or browned out has forgotten it.
        if (on != switchesOn || slot == 0) {
            link.write(WRCFGA, on ? bleeding : quiet);
            if (switchesOn && !on) {
                link.pause(SETTLE_MICROS);
            }
            switchesOn = on;
        }
        if (slot == 2) {
            link.read(RDCFGA, counts, 0);
            for (int chip = 0; chip < monitors.length; chip++) {
                monitors[chip].takeConfiguration(counts[chip], startedAtMicros);
            }
        }
    }

    /** Results are cleared first, or a lost command would leave old ones that look new. */
    private void start() {
        switch (running) {
            case VOLTAGES -> convert(CLRCELL, ADCV);
            case THERMISTORS -> convert(CLRAUX, ADAX);
            case STATUS -> convert(CLRSTAT, ADSTAT);
            case FIRST_PULL, SECOND_PULL -> convert(CLRCELL, pullingUp ? ADOW_UP : ADOW_DOWN);
            case NONE -> {}
        }
    }

    private void convert(int clear, int conversion) {
        link.command(clear);
        link.command(conversion);
    }

    private void collect() {
        switch (running) {
            case VOLTAGES, SECOND_PULL -> readGroups(RDCVA, cellGroups);
            case THERMISTORS -> readGroups(RDAUXA, 2);
            case STATUS -> readGroups(RDSTATA, 1);
            case FIRST_PULL, NONE -> {}
        }
        for (int chip = 0; chip < monitors.length; chip++) {
            switch (running) {
                case VOLTAGES -> monitors[chip].takeVoltages(counts[chip], startedAtMicros);
                case THERMISTORS -> monitors[chip].takeThermistors(counts[chip], startedAtMicros);
                case STATUS -> monitors[chip].takeStatus(counts[chip], startedAtMicros);
                case SECOND_PULL -> monitors[chip].takeWireTest(counts[chip], pullingUp, startedAtMicros);
                case FIRST_PULL, NONE -> {}
            }
        }
    }

    private void readGroups(int firstCommand, int groups) {
        for (int group = 0; group < groups; group++) {
            link.read(firstCommand + 2 * group, counts, 3 * group);
        }
    }
}
