package org.packwarden.control;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.packwarden.control.limit.Limit;

class StepPropertiesTest {
    private static final int LOST = 0;
    private static final int[] LEVELS = {LOST, 2400, 2499, 2500, 2800, 3000, 3001, 3300};

    /** Judged by looking back over the whole history, which is how the manual words it. */
    @Property(seed = "1", tries = 300)
    void underVoltageFollowsItsDefinitionForAnyReadingsAndTiming(
            @ForAll @IntRange(max = 10) int activationTenths,
            @ForAll @IntRange(max = 2) int releaseSeconds,
            @ForAll @Size(min = 5, max = 40) List<@IntRange(max = 7) Integer> levels,
            @ForAll long seed) {
        Bench bench = new Bench(
                        "0x0025=" + activationTenths,
                        "0x0026=" + releaseSeconds,
                        "protection.no_cell_communication.enabled=false")
                .run(1);
        Random random = new Random(seed);
        List<long[]> sinceChange = new ArrayList<>();
        boolean standing = false;
        for (int level : levels) {
            for (int ticks = 1 + random.nextInt(60); ticks > 0; ticks--) {
                bench.millivolts[0] = LEVELS[level];
                long now = bench.tickAfter(1 + random.nextInt(60_000)).inputs.nowMicros;
                sinceChange.add(new long[] {now, LEVELS[level]});
                long since = now + 1;
                for (int back = sinceChange.size() - 1; back >= 0; back--) {
                    long reading = sinceChange.get(back)[1];
                    if (standing ? reading <= 3000 : reading >= 2500) {
                        break;
                    }
                    since = reading == LOST ? since : sinceChange.get(back)[0];
                }
                if (now - since >= (standing ? releaseSeconds * 1_000_000L : activationTenths * 100_000L)) {
                    standing = !standing;
                    sinceChange.clear();
                }
                assertEquals(standing, bench.status.isActive(Limit.CELL_UNDER_VOLTAGE));
                assertFalse(standing && bench.isClosed());
            }
        }
    }

    @Property(seed = "2", tries = 200)
    void noChargeIsLostHoweverTheTicksFall(
            @ForAll @Size(min = 1, max = 200) List<@IntRange(min = -500_000_000, max = 500_000_000) Integer> microamps,
            @ForAll long seed) {
        Bench bench = new Bench("pack.capacity_ah=1000").command(new Command.SetSoc(5000));
        Random random = new Random(seed);
        BigInteger picocoulombs = BigInteger.ZERO;
        for (int current : microamps) {
            long micros = 1 + random.nextInt(random.nextBoolean() ? 20_000 : 3_000_000);
            bench.amps = current / 1e6;
            bench.tickAfter(micros);
            picocoulombs = picocoulombs.add(BigInteger.valueOf(current).multiply(BigInteger.valueOf(micros)));
        }
        long counted = bench.status.ledger.charge.microcoulombs() - 500 * 3_600_000_000L;
        assertEquals(picocoulombs.doubleValue() / 1e6, counted, 1.001);
    }

    @Property(seed = "3", tries = 200)
    void socStaysWithinZeroAndAHundred(
            @ForAll @Size(min = 1, max = 100) List<@IntRange(min = -1500, max = 1500) Integer> amps) {
        Bench bench = new Bench("pack.capacity_ah=0.1").tick();
        for (int current : amps) {
            bench.amps = current;
            double soc = bench.tickAfter(1_000_000).socPercent();
            assertTrue(soc >= 0 && soc <= 100, "SOC " + soc);
            if (Math.abs(current) > 360) {
                assertEquals(current > 0 ? 100 : 0, soc);
            }
        }
    }
}
