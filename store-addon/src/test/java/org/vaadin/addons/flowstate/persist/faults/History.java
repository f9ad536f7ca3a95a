package org.vaadin.addons.flowstate.persist.faults;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** What the nodes tried to append and how each attempt ended, and the check of that against the lists that they end with. */
final class History {
    enum Ending {
        RETURNED,
        FAILED,
        /** It may have committed, or its node died before it ended. */
        UNKNOWN
    }

    /**
     * One write. Times are of {@link System#nanoTime()}, which processes on one machine share.
     *
     * @param index where its node saw it land, if it returned
     */
    record Append(int list, String value, long began, Ending ending, long ended, int index) {}

    private final Map<String, Append> appends = new ConcurrentHashMap<>();

    /** Takes a line of {@link FaultNode}'s, and passes over any other. */
    void read(String line) {
        String[] words = line.split(" ", -1);
        // A node that is killed may leave half a line.
        if (words.length != 6 || !words[5].equals(".") || !words[0].matches("BEGAN|RETURNED|FAILED|UNKNOWN")) {
            return;
        }
        int list = Integer.parseInt(words[1]);
        long time = Long.parseLong(words[3]);
        appends.merge(
                words[2],
                new Append(list, words[2], time, Ending.UNKNOWN, 0, 0),
                (began, later) -> new Append(
                        list, words[2], began.began, Ending.valueOf(words[0]), time, Integer.parseInt(words[4])));
    }

    long count(Ending ending) {
        return appends.values().stream()
                .filter(append -> append.ending == ending)
                .count();
    }

    /** All that is wrong, given the lists as a new node loads them, and a digest of them from each node that ran. */
    List<String> check(List<List<String>> stored, Map<String, String> digests) {
        List<String> faults = new ArrayList<>();
        digests.forEach((node, digest) -> {
            if (!digest.equals(FaultNode.digest(stored))) {
                faults.add(node + " ends unlike what is stored");
            }
        });
        Map<String, Integer> places = new HashMap<>();
        for (int list = 0; list < stored.size(); list++) {
            long latestBeginning = Long.MIN_VALUE;
            for (int index = 0; index < stored.get(list).size(); index++) {
                String value = stored.get(list).get(index);
                Append append = appends.get(value);
                if (places.put(value, index) != null) {
                    faults.add(value + " is there twice");
                } else if (append == null || append.list != list) {
                    faults.add(value + " was never appended to list " + list);
                } else if (append.ending == Ending.FAILED) {
                    faults.add(value + " failed for certain, and is there");
                } else if (append.ending == Ending.RETURNED && append.ended < latestBeginning) {
                    faults.add(value + " is behind a write that began after it had returned");
                } else if (append.ending == Ending.RETURNED && append.index != index) {
                    faults.add(value + " returned at index " + append.index + ", and is at " + index);
                }
                latestBeginning = append == null ? latestBeginning : Math.max(latestBeginning, append.began);
            }
        }
        appends.values().stream()
                .filter(append -> append.ending == Ending.RETURNED && !places.containsKey(append.value))
                .forEach(append -> faults.add(append.value + " returned, and is lost"));
        return faults;
    }
}
