/** Which series to list: a CSV file as people save it, or a small generated chain. */
package io.strikebook.listing;
