package org.spanforest.io.read.bytes;

import java.util.List;
import org.spanforest.io.read.BadInput;

/** Recognises binary files that are no graph, by how they start. */
final class BinarySignatures {
    private static final String SAVE_AS_CSV = "; save the edges as CSV";
    private static final String UNPACK = " data; unpack it, or use gzip";

    /** Pairs of how a file starts and what it then is. */
    private static final List<String> MAGIC = List.of(
            "PK\3\4", "a workbook or a zip archive" + SAVE_AS_CSV,
            "\u00d0\u00cf\u0011\u00e0", "an Excel workbook" + SAVE_AS_CSV,
            "PAR1\u0015", "a Parquet file" + SAVE_AS_CSV,
            "%PDF-", "a PDF document",
            "BZh91AY", "bzip2" + UNPACK,
            "\u00fd7zXZ", "xz" + UNPACK,
            "(\u00b5/\u00fd", "zstd" + UNPACK);

    private BinarySignatures() {}

    static void refuseBinary(String head) {
        for (int index = 0; index < MAGIC.size(); index += 2) {
            if (head.startsWith(MAGIC.get(index))) {
                throw new BadInput(0, "this is " + MAGIC.get(index + 1));
            }
        }
        if (head.startsWith("ustar", 257) && head.indexOf(0) >= 0) {
            throw new BadInput(0, "this is a tar archive; unpack it");
        }
    }
}
