package org.spanforest.io.read.vertices;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Objects;
import org.spanforest.io.read.BadInput;
import org.spanforest.io.read.scan.NameCell;

/**
 * Names as UTF-8 in a few pages of bytes, each with a number, and a hash index over them. A name costs its bytes, five
 * more in its page, and 10 to 20 in the index. One thread writes it; once that has ended, any may read it.
 *
 * <p>A record is the number (4 bytes), the length (1, or 255 and 4 more) and the name. A <i>place</i> is a page and an
 * offset. A slot holds a hash above a place, so a miss touches no page, and growing hashes nothing again.
 */
public final class NameTable {
    public static final int ABSENT = -1;

    private static final int OFFSET_BITS = 18;
    private static final int PAGE_BYTES = 1 << OFFSET_BITS;
    private static final int PLACE_BITS = Long.SIZE - NameCell.HASH_BITS;
    private static final long PLACE_MASK = (1L << PLACE_BITS) - 1;
    private static final int LONG_NAME = 255;
    private static final int HEAD = Integer.BYTES + 1;
    private static final VarHandle WORDS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
    private static final VarHandle INTS = MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.LITTLE_ENDIAN);

    private byte[][] pages = {new byte[256]};
    private int page;

    /** Place 0 stays unused, so that 0 is a free slot. */
    private int filled = 1;

    private long[] slots = new long[64];
    private int indexed;

    @SuppressWarnings("UnusedVariable") // The compiler would drop loads whose sum nothing takes.
    private long prefetched;

    /** Returns the memory that the table takes, with room for the index to double. */
    long bytes() {
        return (long) PAGE_BYTES * Arrays.stream(pages).filter(Objects::nonNull).count()
                + 3L * Long.BYTES * slots.length;
    }

    public boolean isEmpty() {
        return indexed == 0;
    }

    /** Returns the number of a name, or {@link #ABSENT}. */
    public int find(byte[] bytes, int from, int length, int hash) {
        int mask = slots.length - 1;
        for (int index = hash & mask; slots[index] != 0; index = (index + 1) & mask) {
            long slot = slots[index];
            if (slot >>> PLACE_BITS == hash && length(slot) == length) {
                byte[] record = page(slot);
                int offset = offset(slot);
                if (areEqual(
                        record, offset + (length < LONG_NAME ? HEAD : HEAD + Integer.BYTES), bytes, from, length)) {
                    return (int) INTS.get(record, offset);
                }
            }
        }
        return ABSENT;
    }

    int find(String name) {
        byte[] bytes = name.getBytes(UTF_8);
        return find(bytes, 0, bytes.length, NameCell.hash(bytes, 0, bytes.length));
    }

    /** Loads the slots of some {@link NameCell cells}, and then their records, so that the cache misses overlap. */
    public void prefetch(long[] cells, int from, int to) {
        long[] table = slots;
        int mask = table.length - 1;
        long sum = 0;
        for (int index = from; index < to; index++) {
            sum += table[NameCell.hash(cells[index]) & mask];
        }
        for (int index = from; index < to; index++) {
            int hash = NameCell.hash(cells[index]);
            int probe = hash & mask;
            while (table[probe] != 0 && table[probe] >>> PLACE_BITS != hash) {
                probe = (probe + 1) & mask;
            }
            sum += page(table[probe])[offset(table[probe])];
        }
        prefetched = sum;
    }

    /** Adds a name that {@link #find} will see, unless it has an equal one, and returns its place. */
    public long add(byte[] bytes, int from, int length, int hash, int number) {
        if (++indexed > slots.length / 5 * 4) {
            grow();
        }
        long place = keep(bytes, from, length, number);
        insert((long) hash << PLACE_BITS | place);
        return place;
    }

    /** Adds a name that is found only by its place. */
    long keep(byte[] bytes, int from, int length, int number) {
        int size = HEAD + (length < LONG_NAME ? 0 : Integer.BYTES) + length;
        if (filled + size > pages[page].length) {
            openPage(size);
        }
        long place = (long) page << OFFSET_BITS | filled;
        setNumber(place, number);
        pages[page][filled + Integer.BYTES] = (byte) Math.min(length, LONG_NAME);
        if (length >= LONG_NAME) {
            INTS.set(pages[page], filled + HEAD, length);
        }
        filled += size;
        System.arraycopy(bytes, from, pages[page], filled - length, length);
        return place;
    }

    void setNumber(long place, int number) {
        INTS.set(page(place), offset(place), number);
    }

    String text(long place) {
        return new String(page(place), start(place), length(place), UTF_8);
    }

    byte[] page(long place) {
        return pages[(int) ((place & PLACE_MASK) >>> OFFSET_BITS)];
    }

    /** Returns where the name's bytes start in its page. */
    int start(long place) {
        return offset(place) + HEAD + (isLong(place) ? Integer.BYTES : 0);
    }

    int length(long place) {
        return isLong(place)
                ? (int) INTS.get(page(place), offset(place) + HEAD)
                : page(place)[offset(place) + Integer.BYTES] & 0xFF;
    }

    private boolean isLong(long place) {
        return page(place)[offset(place) + Integer.BYTES] == (byte) LONG_NAME;
    }

    private static int offset(long place) {
        return (int) place & (PAGE_BYTES - 1);
    }

    /**
     * Compares eight bytes at a time, since names are short, and the JDK's comparison is fast only once the optimising
     * compiler has had it.
     */
    private static boolean areEqual(byte[] one, int oneStart, byte[] other, int otherStart, int length) {
        int at = 0;
        while (at + Long.BYTES <= length
                && (long) WORDS.get(one, oneStart + at) == (long) WORDS.get(other, otherStart + at)) {
            at += Long.BYTES;
        }
        while (at < length && one[oneStart + at] == other[otherStart + at]) {
            at++;
        }
        return at == length;
    }

    private void openPage(int size) {
        if (page + 1 == 1 << (PLACE_BITS - OFFSET_BITS)) {
            throw BadInput.tooLarge("the vertices' names take more than the limit of 16 GiB");
        }
        int capacity = Math.max(size, Math.min(PAGE_BYTES, 4 * pages[page].length));
        pages = ++page == pages.length ? Arrays.copyOf(pages, 2 * page) : pages;
        pages[page] = new byte[capacity];
        filled = 0;
    }

    private void grow() {
        long[] old = slots;
        slots = new long[2 * old.length];
        for (long slot : old) {
            if (slot != 0) {
                insert(slot);
            }
        }
    }

    private void insert(long slot) {
        int mask = slots.length - 1;
        int index = (int) (slot >>> PLACE_BITS) & mask;
        while (slots[index] != 0) {
            index = (index + 1) & mask;
        }
        slots[index] = slot;
    }
}
