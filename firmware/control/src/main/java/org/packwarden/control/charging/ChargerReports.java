package org.packwarden.control.charging;

import java.util.Arrays;

/** What the CAN chargers, and the station that feeds them, last said. */
public final class ChargerReports {
    public static final int MAX_CHARGERS = 16;

    /** Stands for a value that a charger does not report. */
    public static final int UNKNOWN = -1;

    private static final long NEVER = Long.MIN_VALUE / 2;
    private static final long TIMEOUT_MICROS = 15_000_000;

    public final int[] statusBytes = new int[MAX_CHARGERS];
    public final int[] millivolts = new int[MAX_CHARGERS];
    public final int[] milliamps = new int[MAX_CHARGERS];
    private final long[] heardAtMicros = new long[MAX_CHARGERS];
    private long revision;
    private int stationMilliamps;
    private long stationAtMicros = NEVER;

    public ChargerReports() {
        forget();
    }

    public void forget() {
        Arrays.fill(heardAtMicros, NEVER);
        Arrays.fill(statusBytes, 0);
        Arrays.fill(millivolts, UNKNOWN);
        Arrays.fill(milliamps, UNKNOWN);
        revision++;
    }

    /** Call it with every change to a charger's values. */
    public void heard(int charger, long nowMicros) {
        heardAtMicros[charger] = nowMicros;
        revision++;
    }

    public void limitByStation(int limitMilliamps, long nowMicros) {
        stationMilliamps = limitMilliamps;
        stationAtMicros = nowMicros;
        revision++;
    }

    public boolean isConnected(int charger, long nowMicros) {
        return nowMicros - heardAtMicros[charger] <= TIMEOUT_MICROS;
    }

    public int connected(long nowMicros) {
        int count = 0;
        for (int charger = 0; charger < MAX_CHARGERS; charger++) {
            count += isConnected(charger, nowMicros) ? 1 : 0;
        }
        return count;
    }

    /** The sum of the currents that were reported within this time, or {@link #UNKNOWN}. */
    public int totalMilliamps(long withinMicros, long nowMicros) {
        int total = UNKNOWN;
        for (int charger = 0; charger < MAX_CHARGERS; charger++) {
            if (nowMicros - heardAtMicros[charger] <= withinMicros && milliamps[charger] != UNKNOWN) {
                total = Math.max(0, total) + milliamps[charger];
            }
        }
        return total;
    }

    public int stationLimitMilliamps(long nowMicros) {
        return nowMicros - stationAtMicros <= TIMEOUT_MICROS ? stationMilliamps : Integer.MAX_VALUE;
    }

    /** Follows one source. */
    public void copyFrom(ChargerReports source) {
        if (revision != source.revision) {
            System.arraycopy(source.statusBytes, 0, statusBytes, 0, MAX_CHARGERS);
            System.arraycopy(source.millivolts, 0, millivolts, 0, MAX_CHARGERS);
            System.arraycopy(source.milliamps, 0, milliamps, 0, MAX_CHARGERS);
            System.arraycopy(source.heardAtMicros, 0, heardAtMicros, 0, MAX_CHARGERS);
            stationMilliamps = source.stationMilliamps;
            stationAtMicros = source.stationAtMicros;
            revision = source.revision;
        }
    }
}
