package org.spanforest.cli.draw;

import java.util.List;

/**
 * A drawing as SVG.
 *
 * @param omissions a sentence for each kind of thing that it leaves out
 */
public record Picture(String svg, List<String> omissions) {}
