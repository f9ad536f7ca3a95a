package org.vaadin.addons.flowstate.form.internal.orm;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.hibernate.FlushMode;
import org.hibernate.engine.spi.EntityEntry;
import org.hibernate.engine.spi.PersistenceContext;
import org.hibernate.engine.spi.Status;
import org.hibernate.event.spi.EventSource;
import org.hibernate.jpa.HibernateHints;
import org.hibernate.persister.entity.EntityPersister;
import org.hibernate.type.Type;
import org.jspecify.annotations.Nullable;

/**
 * Gives saved entities the values that their columns have, which a database may have rounded, padded or filled in. The form
 * would otherwise show what is not stored, and take the difference for someone else's save.
 */
final class ReadBack {
    private static final int IDS_PER_QUERY = 500;

    private ReadBack() {}

    /** For managed entities, after their last flush. */
    static void read(EventSource session, Collection<Object> entities) {
        Map<EntityPersister, List<Object>> ids = new HashMap<>();
        for (Object entity : entities) {
            EntityEntry entry = session.getPersistenceContextInternal().getEntry(entity);
            if (entry != null && entry.getStatus() == Status.MANAGED && entry.isExistsInDatabase()) {
                ids.computeIfAbsent(entry.getPersister(), any -> new ArrayList<>())
                        .add(entry.getId());
            }
        }
        ids.forEach((persister, all) -> {
            for (int from = 0; from < all.size(); from += IDS_PER_QUERY) {
                read(session, persister, all.subList(from, Math.min(all.size(), from + IDS_PER_QUERY)));
            }
        });
    }

    private static void read(EventSource session, EntityPersister persister, List<Object> ids) {
        List<MappedProperty> properties = MappedProperty.of(persister).stream()
                // Hibernate makes up properties for foreign keys and composite ids, and no query can name them.
                .filter(property -> !property.name().startsWith("_") && property.mayBeAltered())
                .toList();
        if (properties.isEmpty()) {
            return;
        }
        String columns =
                properties.stream().map(property -> ", e." + property.name()).collect(Collectors.joining());
        List<Object[]> rows = session.createSelectionQuery(
                        "select id(e)" + columns + " from " + persister.getEntityName() + " e where id(e) in :ids",
                        Object[].class)
                .setParameterList("ids", ids)
                .setHint(HibernateHints.HINT_FLUSH_MODE, FlushMode.MANUAL)
                .getResultList();
        PersistenceContext context = session.getPersistenceContextInternal();
        for (Object[] row : rows) {
            Object entity = context.getEntity(session.generateEntityKey(row[0], persister));
            @Nullable
            Object[] flushed = entity == null ? null : context.getEntry(entity).getLoadedState();
            for (int i = 0; entity != null && flushed != null && i < properties.size(); i++) {
                MappedProperty property = properties.get(i);
                Type type = property.type();
                Object held = property.get(entity);
                // An edit that has yet to be flushed stays, and so does an embeddable whose columns are all null.
                if (type.isEqual(held, flushed[property.index()])
                        && !type.isEqual(held, row[i + 1])
                        && (row[i + 1] != null || !type.isComponentType())) {
                    property.set(entity, row[i + 1]);
                    flushed[property.index()] = type.deepCopy(row[i + 1], session.getFactory());
                }
            }
        }
    }
}
