package org.spanforest.cluster.shards;

import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import org.spanforest.cluster.ClusterSolver;
import org.spanforest.text.Listing;

/** What one of a request's names leads to, on any node, that is no shard. */
final class Omissions {
    private static final int NAMES_SHOWN = 3;

    private final Map<Protocol.SkipReason, Set<String>> names = new EnumMap<>(Protocol.SkipReason.class);

    void add(Protocol.LeftOut entry, String node) {
        boolean isLink = entry.why() == Protocol.SkipReason.BARRED_LINK;
        names.computeIfAbsent(entry.why(), why -> new TreeSet<>())
                .add(entry.name() + (isLink ? " on the node " + node : ""));
    }

    void refuseLinks(String name) {
        Set<String> links = names.get(Protocol.SkipReason.BARRED_LINK);
        if (links != null) {
            throw new JobFault(
                    ClusterSolver.Reason.BAD_SHARD,
                    name + ": a link leads outside the data folder, or nowhere: " + brief(links)
                            + "; remove it, or move its target inside");
        }
    }

    /** Says nothing of what another of the request's names has brought into the plan. */
    List<String> describe(NavigableSet<String> planned) {
        List<String> lines = new ArrayList<>();
        names.forEach((why, all) -> {
            List<String> left = all.stream()
                    .filter(name -> !planned.contains(name)
                            && planned.subSet(name + '/', name + (char) ('/' + 1))
                                    .isEmpty())
                    .toList();
            if (!left.isEmpty()) {
                lines.add(
                        switch (why) {
                            case SUBFOLDER ->
                                "subfolders were left out: " + brief(left) + "; name them, or write a * for each level";
                            case UNDERSCORE ->
                                "files whose names start with _ were left out: " + brief(left)
                                        + "; if one of them is a shard, give its name";
                            default -> "entries that are not regular files were left out: " + brief(left);
                        });
            }
        });
        return lines;
    }

    private static String brief(Collection<String> names) {
        return Listing.of(names, NAMES_SHOWN, ", ", name -> name);
    }
}
