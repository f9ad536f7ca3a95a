package org.vaadin.addons.flowstate.internal.vaadin;

import com.vaadin.flow.dom.Element;
import com.vaadin.flow.function.SerializableConsumer;
import com.vaadin.flow.internal.ExecutionContext;
import com.vaadin.flow.internal.StateNode;
import com.vaadin.flow.internal.StateTree;
import com.vaadin.flow.internal.StateTree.ExecutionRegistration;
import com.vaadin.flow.internal.change.AbstractListChange;
import com.vaadin.flow.internal.change.ListAddChange;
import com.vaadin.flow.internal.change.ListRemoveChange;
import com.vaadin.flow.internal.nodefeature.ElementChildrenList;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Mends the changes to a parent's children that Vaadin has yet to send, so that the browser ends up as the server. */
public final class PendingChildren implements SerializableConsumer<ExecutionContext> {
    private final Element parent;
    private @Nullable ExecutionRegistration ordering;

    public PendingChildren(Element parent) {
        this.parent = parent;
    }

    private List<AbstractListChange<StateNode>> pending() {
        StateNode node = parent.getNode();
        return node.<ArrayList<AbstractListChange<StateNode>>>getChangeTracker(
                node.getFeature(ElementChildrenList.class), ArrayList::new);
    }

    /**
     * When a child is removed before the browser has heard of it, Vaadin drops the pending add and renumbers the changes
     * that came after, as if the child had stayed at the index where it was added. So the right numbers are worked out here,
     * and written over Vaadin's.
     */
    public void remove(int index) {
        StateNode child = parent.getChild(index).getNode();
        List<AbstractListChange<StateNode>> pending = pending();
        List<Runnable> corrections = new ArrayList<>(0);
        int position = -1;
        for (AbstractListChange<?> change : pending) {
            int at = change.getIndex();
            List<?> added = change instanceof ListAddChange<?> add ? add.getNewItems() : null;
            if (position < 0) {
                int among = added == null ? -1 : added.indexOf(child);
                position = among < 0 ? -1 : at + among;
            } else if (at > position) {
                corrections.add(() -> change.setIndex(at - 1));
            } else {
                corrections.add(() -> change.setIndex(at));
                position += added == null ? -1 : added.size();
            }
        }
        parent.removeChild(index);
        corrections.forEach(Runnable::run);
    }

    /**
     * The browser finds the place for each added child in the list as it is after all changes. Once anything is removed
     * or moved, that is right only if the removals come first and the adds go from the top down.
     */
    public void putInOrder() {
        StateNode node = parent.getNode();
        if (node.getOwner() instanceof StateTree tree
                && node.isAttached()
                && pending().size() > 1) {
            // It takes a pass over all children, so it is done once for a response.
            if (ordering != null) {
                ordering.remove();
            }
            ordering = tree.beforeClientResponse(node, this);
        }
    }

    @Override
    public void accept(ExecutionContext response) {
        ordering = null;
        if (!isInOrder(pending())) {
            condense();
        }
    }

    /**
     * Removes many children and inserts many. Vaadin searches the pending changes at each removal, so they are kept aside.
     *
     * @param wanted all children as they should be; those that do not leave are in the same order as now
     * @param failed hears what a child's listener throws
     */
    public void rearrange(Predicate<Element> leaves, List<Element> wanted, Consumer<Exception> failed) {
        List<AbstractListChange<StateNode>> pending = pending();
        List<AbstractListChange<StateNode>> aside = new ArrayList<>();
        for (int i = parent.getChildCount() - 1; i >= 0; i--) {
            if (leaves.test(parent.getChild(i))) {
                aside.addAll(pending);
                pending.clear();
                try {
                    parent.removeChild(i);
                } catch (Exception e) {
                    failed.accept(e);
                }
            }
        }
        for (int i = 0; i < wanted.size(); i++) {
            if (!parent.equals(wanted.get(i).getParent())) {
                try {
                    parent.insertChild(Math.min(i, parent.getChildCount()), wanted.get(i));
                } catch (Exception e) {
                    failed.accept(e);
                }
            }
        }
        pending.addAll(0, aside);
        condense();
    }

    /** Rewrites the pending changes as removals from the bottom up, and then runs of adds from the top down. */
    private void condense() {
        List<AbstractListChange<StateNode>> pending = pending();
        List<StateNode> now = parent.getChildren().map(Element::getNode).toList();
        List<StateNode> sent = new ArrayList<>(now);
        Set<StateNode> added = new HashSet<>();
        Map<StateNode, AbstractListChange<StateNode>> removals = new HashMap<>();
        for (AbstractListChange<StateNode> change : pending.reversed()) {
            if (change instanceof ListAddChange<StateNode> add) {
                added.addAll(add.getNewItems());
                sent.subList(add.getIndex(), add.getIndex() + add.getNewItems().size())
                        .clear();
            } else if (change instanceof ListRemoveChange<StateNode> removal) {
                removals.put(removal.getRemovedItem(), removal);
                sent.add(removal.getIndex(), removal.getRemovedItem());
            }
        }
        pending.removeIf(change -> change instanceof ListAddChange || change instanceof ListRemoveChange);
        for (int i = sent.size() - 1; i >= 0; i--) {
            AbstractListChange<StateNode> removal = removals.get(sent.get(i));
            if (removal != null) {
                removal.setIndex(i);
                pending.add(removal);
            }
        }
        ElementChildrenList list = parent.getNode().getFeature(ElementChildrenList.class);
        int start = 0;
        for (int end = 0; end <= now.size(); end++) {
            if (end == now.size() || !added.contains(now.get(end))) {
                if (start < end) {
                    pending.add(new ListAddChange<>(list, true, start, new ArrayList<>(now.subList(start, end))));
                }
                start = end + 1;
            }
        }
    }

    private static boolean isInOrder(List<AbstractListChange<StateNode>> pending) {
        boolean removes = false;
        boolean ordered = true;
        int end = -1;
        for (AbstractListChange<StateNode> change : pending) {
            if (change instanceof ListAddChange<StateNode> add) {
                ordered &= add.getIndex() >= end;
                end = add.getIndex() + add.getNewItems().size();
            } else if (change instanceof ListRemoveChange) {
                removes = true;
                ordered &= end < 0;
            }
        }
        return ordered || !removes;
    }
}
