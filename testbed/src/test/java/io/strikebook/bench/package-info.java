/** JMH benchmarks, which {@code testbed/bench} runs. */
package io.strikebook.bench;
