package org.spanforest.io.read;

import org.spanforest.io.read.vertices.VertexNumberer;

/** What the reader of one file is given: how to read, where to note its choices, and the vertices of all files. */
public record ReadContext(ReadOptions options, Findings findings, VertexNumberer vertices) {}
