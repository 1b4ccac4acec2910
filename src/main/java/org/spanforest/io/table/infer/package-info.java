/**
 * Internal: everything that guesses what a table holds, and which column has which role. All guesses are made from a
 * sample of the first 200 rows. In each table below, the first row that applies decides. A <i>guess</i> is a warning
 * that {@code --strict} turns into an error.
 *
 * <table>
 *   <caption>What the table holds: {@link TableClassifier}</caption>
 *   <tr><th>If</th><th>Then</th><th>Where</th></tr>
 *   <tr><td>It has Markdown's rule or fence</td><td>Refused</td><td>{@link NonEdgeTables#markdown}</td></tr>
 *   <tr><td>An option asks for points</td><td>Points</td><td>{@link PointChoice#asked}</td></tr>
 *   <tr><td>Its extension is that of an adjacency list, LGL or TGF</td><td>Refused</td>
 *       <td>{@link OtherGraphFiles#byExtension}</td></tr>
 *   <tr><td>The format is {@code matrix}, or no names or options give the ends and the rows form a square or a
 *       triangle</td><td>A matrix</td><td>{@link MatrixSigns#areIn}</td></tr>
 *   <tr><td>Its rows are those of an adjacency list, LGL or TGF</td><td>Refused</td>
 *       <td>{@link OtherGraphFiles#byContent}</td></tr>
 *   <tr><td>Its header names coordinates, and no ends</td><td>Points; but whole numbers under x and y, with no id
 *       column, are edges, as a guess</td><td>{@link PointChoice#recognised}</td></tr>
 *   <tr><td>The caller needs points or a matrix, and no names give the ends</td><td>Points, as a guess, if it has only
 *       numbers and no ids; otherwise refused</td><td>{@link PointChoice#ofPlainNumbers}</td></tr>
 *   <tr><td>Otherwise</td><td>Edges</td><td>{@link EdgeChoice#choose}</td></tr>
 * </table>
 *
 * <table>
 *   <caption>The ends of the edges: {@link EdgeChoice}, then {@link EndChoice}</caption>
 *   <tr><th>If</th><th>Then</th><th>Where</th></tr>
 *   <tr><td>The rows end in NetworkX's dictionaries</td><td>Columns 1 and 2</td><td>{@link EdgeChoice#choose}</td></tr>
 *   <tr><td>The file is a further part of the last table</td><td>That table's columns</td>
 *       <td>{@link EdgeChoice#continuing}</td></tr>
 *   <tr><td>Options give both ends, or the file is SIF</td><td>Those columns</td><td>{@link EdgeChoice#given}</td></tr>
 *   <tr><td>The header has pairs of names for ends, and the values allow them</td><td>Of the most certain pairs, the
 *       one that determines the others, or the ids that go with it; refused if several remain</td>
 *       <td>{@link EndChoice#byName}</td></tr>
 *   <tr><td>There is no header, and there is a count line or the format is {@code edges}; or fewer than two columns
 *       are eligible</td><td>The first two free columns</td><td>{@link EdgeChoice#withFirstFree}</td></tr>
 *   <tr><td>The first pair shares a value, but only holds the groups of another pair's vertices</td>
 *       <td>That other pair, as a guess</td><td>{@link ColumnPair#groups}</td></tr>
 *   <tr><td>The first pair shares texts</td><td>The first pair; but if it is a tree, other pairs that share texts
 *       compete with it as below</td><td>{@link ColumnPair#sharesNames}</td></tr>
 *   <tr><td>Other pairs share texts, and the first pair is not whole numbers</td><td>The one that determines the
 *       others, or refused; a guess unless the columns before it have no repeats</td>
 *       <td>{@link EndChoice#finest}</td></tr>
 *   <tr><td>There is no rival: no other pair shares texts, or looks like one set of vertices where the first pair does
 *       not or has a row id</td><td>The first pair; a guess if only a later pair of texts looks like vertices</td>
 *       <td>{@link EndChoice#isRival}</td></tr>
 *   <tr><td>The first pair has a row id that is named as an id, and is no tree</td><td>The rival; a guess unless it
 *       shares numbers</td><td>{@link EndChoice#between}</td></tr>
 *   <tr><td>The first pair numbers the rows and shares no value, while the rival shares numbers, and has a weight or
 *       shares most of them</td><td>The rival, as a guess</td><td>{@link EndChoice#isRefuted}</td></tr>
 *   <tr><td>The rival is as likely as the first pair</td><td>Refused</td>
 *       <td>{@link EndChoice#isEquallyLikely}</td></tr>
 *   <tr><td>Otherwise</td><td>The first pair; a guess if the rival is plausible</td>
 *       <td>{@link EndChoice#between}</td></tr>
 * </table>
 *
 * <p>Unless names or options gave the ends, {@link NonEdgeTables#find} then refuses tables of nodes, of features and of
 * fractions, and {@link PointSigns} warns if the graph looks like points.
 *
 * <table>
 *   <caption>The weight: {@link WeightColumn}. Ids and attributes of the ends are never candidates.</caption>
 *   <tr><th>If</th><th>Then</th><th>Where</th></tr>
 *   <tr><td>An option gives it</td><td>That column</td><td>{@link EdgeChoice#weighted}</td></tr>
 *   <tr><td>There is no header, the ends are columns 1 and 2, and there is a count line</td><td>Column 3</td>
 *       <td>{@link WeightColumn#choose}</td></tr>
 *   <tr><td>The same without a count line, and column 3 is no date and no counter beside other numbers</td>
 *       <td>Column 3; a guess if other columns hold numbers</td><td>{@link WeightColumn#takesThird}</td></tr>
 *   <tr><td>Columns are named as the weight, or else hold numbers</td><td>The only such column, as a guess unless it is
 *       named as a quantity; refused if there are several</td><td>{@link WeightColumn#chooseAmong}</td></tr>
 *   <tr><td>Otherwise</td><td>Each edge weighs 1; a guess if a column was passed over</td>
 *       <td>{@link WeightColumn#chooseWithoutCandidate}</td></tr>
 * </table>
 */
@NullMarked
package org.spanforest.io.table.infer;

import org.jspecify.annotations.NullMarked;
