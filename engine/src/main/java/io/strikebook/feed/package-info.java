/** What other markets do, as the feed tells it to series and to stock-leg coordinators. */
package io.strikebook.feed;
