/**
 * How a strategy trades against its legs' true markets, wherever they run. It holds each leg in
 * turn; a held leg grants its market and defers its other inputs; the strategy decides, and
 * releases each leg with its fills. Holds are stored and ride the links, so a crash delays one and
 * never breaks it. No time-out releases one.
 */
package io.strikebook.hold;
