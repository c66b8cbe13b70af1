package io.tactus.connector.midizap.internal;

/** A key, pedal or bend of one output. */
record Voice(int output, int id) {}
