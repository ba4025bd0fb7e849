package org.packwarden.sim.device;

import java.util.Arrays;

/** The digital side of one LTC6811: its sleep and idle timers, registers and conversions. Times are the worst case. */
final class Ltc6811Chip {
    private static final long WAKE_MICROS = 400;
    private static final long READY_MICROS = 10;
    private static final long IDLE_MICROS = 4300;
    private static final long SLEEP_MICROS = 1_800_000;
    private static final long REFERENCE_START_MICROS = 4400;
    private static final int CLEARED = 0xFFFF;
    private static final int REFON = 0x04;

    /** By ADCOPT, then MD. */
    private static final int[][] CONVERSION_MICROS = {{12_807, 1113, 2335, 201_317}, {7222, 1288, 3033, 4430}};

    private static final int FIRST_AUX = 12;
    private static final int FIRST_STATUS = 18;
    private static final int WORDS = 24;

    private final Ltc6811Inputs inputs;
    private final byte[] configuration = new byte[6];

    /** Cell groups A to D, auxiliary A and B, status A and B. */
    private final int[] results = new int[WORDS];

    private final int[] converting = new int[WORDS];
    private int convertingFrom;
    private int convertingTo;
    private long convertedAtMicros;
    private long referenceUpAtMicros;
    private long lastTrafficMicros = Long.MIN_VALUE / 2;
    private long lastCommandMicros = Long.MIN_VALUE / 2;
    private long readyAtMicros;
    private Ltc6811Inputs.Pull lastPull = Ltc6811Inputs.Pull.NONE;

    Ltc6811Chip(Ltc6811Inputs inputs) {
        this.inputs = inputs;
        Arrays.fill(results, CLEARED);
    }

    /** Tells the chip of a transfer. A chip that it only wakes neither hears it nor passes it on. */
    boolean hears(long startMicros, long endMicros) {
        if (startMicros - lastCommandMicros > SLEEP_MICROS) {
            Arrays.fill(configuration, (byte) 0);
            configuration[0] = (byte) 0xF8;
            lastCommandMicros = startMicros;
            readyAtMicros = startMicros + WAKE_MICROS;
        } else if (startMicros - lastTrafficMicros > IDLE_MICROS) {
            readyAtMicros = startMicros + READY_MICROS;
        }
        lastTrafficMicros = endMicros;
        return startMicros >= readyAtMicros;
    }

    /** Lets time pass without traffic. The watchdog ends balancing when the controller has fallen silent. */
    void advance(long nowMicros, long elapsedMicros) {
        inputs.warm(elapsedMicros);
        if (nowMicros - lastCommandMicros > SLEEP_MICROS) {
            inputs.bleed(0, nowMicros);
        }
    }

    /** Starts on a command whose PEC was right. */
    void accept(long nowMicros) {
        lastCommandMicros = nowMicros;
        if (convertingTo > 0 && nowMicros >= convertedAtMicros) {
            System.arraycopy(converting, convertingFrom, results, convertingFrom, convertingTo - convertingFrom);
            convertingTo = 0;
        }
    }

    void configure(byte[] data, int at, long nowMicros) {
        if ((configuration[0] & REFON) == 0) {
            referenceUpAtMicros = nowMicros + REFERENCE_START_MICROS;
        }
        System.arraycopy(data, at, configuration, 0, configuration.length);
        inputs.bleed((configuration[4] & 0xFF) | ((configuration[5] & 0x0F) << 8), nowMicros);
    }

    /** Puts a register group into six bytes, or returns false if the command reads none. */
    boolean read(int command, byte[] into, int at) {
        if (command == 0x002) {
            System.arraycopy(configuration, 0, into, at, configuration.length);
            return true;
        }
        if (command < 0x004 || command > 0x012 || command % 2 != 0) {
            return false;
        }
        int first = (command - 0x004) / 2 * 3;
        for (int word = 0; word < 3; word++) {
            into[at + 2 * word] = (byte) results[first + word];
            into[at + 2 * word + 1] = (byte) (results[first + word] >> 8);
        }
        return true;
    }

    /** Carries out a clear command. */
    void clear(int command) {
        switch (command) {
            case 0x711 -> Arrays.fill(results, 0, FIRST_AUX, CLEARED);
            case 0x712 -> Arrays.fill(results, FIRST_AUX, FIRST_STATUS, CLEARED);
            case 0x713 -> Arrays.fill(results, FIRST_STATUS, WORDS, CLEARED);
            default -> {}
        }
    }

    /** Starts a conversion of all channels, if the command is one. */
    void convert(int command, long nowMicros) {
        switch (command & ~0x190) {
            case 0x260 -> convertCells(Ltc6811Inputs.Pull.NONE, nowMicros);
            case 0x268 -> convertCells(Ltc6811Inputs.Pull.UP, nowMicros);
            case 0x228 -> convertCells(Ltc6811Inputs.Pull.DOWN, nowMicros);
            case 0x460 -> convertGpios();
            case 0x468 -> convertStatus();
            default -> {
                return;
            }
        }
        long startMicros = (configuration[0] & REFON) == 0
                ? nowMicros + REFERENCE_START_MICROS
                : Math.max(nowMicros, referenceUpAtMicros);
        convertedAtMicros = startMicros + CONVERSION_MICROS[configuration[0] & 1][(command >> 7) & 3];
    }

    private void convertCells(Ltc6811Inputs.Pull pull, long nowMicros) {
        // One run of the test current is too short to move the filter capacitor of an open pin.
        Ltc6811Inputs.Pull reached = pull == lastPull ? pull : Ltc6811Inputs.Pull.NONE;
        lastPull = pull;
        for (int input = 0; input < FIRST_AUX; input++) {
            converting[input] = inputs.cell(input, reached, nowMicros);
        }
        convertingFrom = 0;
        convertingTo = FIRST_AUX;
    }

    private void convertGpios() {
        for (int input = 0; input < 5; input++) {
            boolean pulledDown = (configuration[0] & (0x08 << input)) == 0;
            converting[FIRST_AUX + input] = pulledDown ? 0 : inputs.gpio(input);
        }
        converting[FIRST_AUX + 5] = Ltc6811Inputs.REFERENCE_COUNTS;
        convertingFrom = FIRST_AUX;
        convertingTo = FIRST_STATUS;
    }

    private void convertStatus() {
        converting[FIRST_STATUS] = inputs.sumOfCells();
        converting[FIRST_STATUS + 1] = inputs.dieTemperature();
        converting[FIRST_STATUS + 2] = 50_000;
        converting[FIRST_STATUS + 3] = 30_000;
        convertingFrom = FIRST_STATUS;
        convertingTo = WORDS;
    }
}
