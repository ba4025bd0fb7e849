package org.packwarden.sim.charger;

import java.util.function.DoubleSupplier;

/** The simulated chargers. They share no code with the unit's side of their protocols. */
public final class Chargers {
    private static final long SECOND = 1_000_000;
    private static final double NO_VOLTAGE_LIMIT = 1e6;

    private Chargers() {}

    /** It gives its full current whenever its contactor is closed. */
    public static Charger onOff(Charger.Wiring wiring) {
        return analog(wiring, () -> 5);
    }

    /** Its current rises from nothing at 2 V to the full at 5 V. */
    public static Charger analog(Charger.Wiring wiring, DoubleSupplier controlVolts) {
        return new Charger(wiring, SECOND / 10) {
            @Override
            void hear() {}

            @Override
            void report() {
                command(NO_VOLTAGE_LIMIT, maxAmps * (controlVolts.getAsDouble() - 2) / 3, SECOND);
            }
        };
    }

    public static Charger elcon(Charger.Wiring wiring, int index) {
        int address = 0xE5 + index + (index == 0 ? 0 : 1);
        return new Charger(wiring, SECOND) {
            @Override
            void hear() {
                if (frame.is(0x1806_00F4 | (address << 8), true, 8)) {
                    command(frame.get(0, 2) / 10.0, frame.byteAt(4) == 0 ? frame.get(2, 2) / 10.0 : 0, 5 * SECOND);
                }
            }

            @Override
            void report() {
                int flags =
                        (fault == Fault.FAILED ? 0x01 : 0) | (batteryPresent ? 0 : 0x08) | (hasTimedOut() ? 0x10 : 0);
                frame.reset(0x18FF_5000 | address, true, 8)
                        .put(0, 2, Math.round(outputVolts * 10))
                        .put(2, 2, Math.round(amps * 10))
                        .put(4, 1, flags);
                send();
            }
        };
    }

    public static Charger eltek(Charger.Wiring wiring, int base, int index) {
        return new Charger(wiring, SECOND / 5) {
            @Override
            void hear() {
                if (frame.is(base, false, 7) || frame.is(base + 1 + 16 * index, false, 7)) {
                    double limit = Math.min(frame.getLittle(5, 2) / 10.0, maxAmps * frame.getLittle(1, 2) / 1000);
                    command(frame.getLittle(3, 2) / 10.0, frame.byteAt(0) == 1 ? limit : 0, SECOND);
                }
            }

            @Override
            void report() {
                frame.reset(base + 6 + 16 * index, false, 8)
                        .put(0, 1, fault == Fault.FAILED ? 4 : amps > 0 ? 2 : 1)
                        .putLittle(1, 2, Math.round(amps * outputVolts / 23))
                        .putLittle(3, 2, Math.round(amps * 10))
                        .putLittle(5, 2, Math.round(outputVolts * 10))
                        .put(7, 1, 50);
                send();
            }
        };
    }

    /** It does nothing until it has been started, and stops without the battery's heartbeat. */
    public static Charger deltaQ(Charger.Wiring wiring, int node) {
        return new Charger(wiring, SECOND / 2) {
            private boolean operational;
            private long heartbeatMicros = -10 * SECOND;

            @Override
            void powerCycled() {
                operational = false;
            }

            @Override
            void hear() {
                operational |= frame.is(0x000, false, 2) && frame.byteAt(0) == 1 && frame.byteAt(1) == node;
                heartbeatMicros = frame.is(0x701, false, 1) ? nowMicros : heartbeatMicros;
                if (operational && frame.is(0x200 + node, false, 8) && nowMicros - heartbeatMicros < 2 * SECOND) {
                    boolean charge = frame.byteAt(2) == 1 && frame.byteAt(7) == 1;
                    command(frame.getLittle(3, 2) / 256.0, charge ? frame.getLittle(5, 2) / 16.0 : 0, 2 * SECOND);
                }
            }

            @Override
            void report() {
                frame.reset(0x700 + node, false, 1).put(0, 1, operational ? 0x05 : 0x7F);
                send();
                if (operational) {
                    frame.reset(0x180 + node, false, 6)
                            .putLittle(0, 2, Math.round(amps * 256))
                            .putLittle(2, 2, Math.round(outputVolts * 256))
                            .put(4, 1, 0x10 | (amps > 0 ? 0x20 : 0) | (fault == Fault.FAILED ? 0x04 : 0));
                    send();
                }
            }
        };
    }

    /** Until its safety timer has been set, it keeps its last command for ever. */
    public static Charger powerfinn(Charger.Wiring wiring, int node) {
        return new Charger(wiring, SECOND) {
            private long timerSeconds;
            private double volts;
            private double limitAmps;

            @Override
            void powerCycled() {
                limitAmps = 0;
            }

            @Override
            void hear() {
                if (!frame.is(0x600 + node, false, 8)) {
                    return;
                }
                long object = frame.get(1, 3);
                boolean known = true;
                if (frame.get(0, 4) == 0x2201_2401) {
                    volts = frame.getLittle(4, 4) / 1000.0;
                } else if (frame.get(0, 4) == 0x2201_2402) {
                    limitAmps = frame.getLittle(4, 4) / 1000.0;
                } else if (frame.get(0, 4) == 0x2F01_240B) {
                    timerSeconds = frame.byteAt(4);
                } else {
                    known = false;
                }
                command(volts, limitAmps, timerSeconds == 0 ? Long.MAX_VALUE / 2 : timerSeconds * SECOND);
                frame.reset(0x580 + node, false, 8)
                        .put(0, 1, known ? 0x60 : 0x80)
                        .put(1, 3, object);
                send();
            }

            @Override
            void report() {
                frame.reset(0x700 + node, false, 1).put(0, 1, 0x7F);
                send();
            }
        };
    }

    public static Charger edn(Charger.Wiring wiring) {
        return new Charger(wiring, SECOND / 10) {
            @Override
            void hear() {
                if (frame.is(0x618, false, 8)) {
                    double byMains = frame.get(1, 2) / 10.0 * 230 / Math.max(1, outputVolts);
                    boolean enabled = (frame.byteAt(0) & 0x80) != 0;
                    command(frame.get(3, 2) / 10.0, enabled ? Math.min(byMains, frame.get(5, 2) / 10.0) : 0, 600_000);
                }
            }

            @Override
            void report() {
                frame.reset(0x611, false, 8)
                        .put(4, 2, Math.round(outputVolts * 10))
                        .put(6, 2, Math.round(amps * 10));
                send();
                frame.reset(0x610, false, 4).put(0, 1, fault == Fault.FAILED ? 0xC0 : 0x80);
                send();
            }
        };
    }
}
