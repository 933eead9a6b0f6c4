/**
 * Listings, sessions and halts (rule O1). The operator speaks to the venue machine, which owns the
 * trading day and tells each class; a class tells its series, strategies and stock.
 */
package io.strikebook.session;
