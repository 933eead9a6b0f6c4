/** Who is calling: bearer tokens, roles, and the throttle on wrong guesses. */
package io.strikebook.http.access;
