/**
 * What FIX's application messages mean to the venue: a member's requests are read into
 * instructions, and its reports are written as messages.
 */
package io.strikebook.fix.application;
