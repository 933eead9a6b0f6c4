/** The PostgreSQL database: its schema and checks, its rows as readers see them, and its roster. */
package io.strikebook.journal;
