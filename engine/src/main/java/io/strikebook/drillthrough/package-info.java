/** The prices and clocks of drill-throughs, which simple and complex orders share (section D). */
package io.strikebook.drillthrough;
