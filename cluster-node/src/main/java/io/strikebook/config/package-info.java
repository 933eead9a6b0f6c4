/** A node's configuration, read strictly from HOCON and the environment into typed values. */
package io.strikebook.config;
