/** The routes under {@code /api/v1}, one class for each subject. They run on Jetty's threads. */
package io.strikebook.http.api;
