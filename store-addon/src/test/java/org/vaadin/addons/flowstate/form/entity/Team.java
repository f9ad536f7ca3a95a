package org.vaadin.addons.flowstate.form.entity;

import jakarta.persistence.Entity;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.OneToMany;
import java.util.HashSet;
import java.util.Set;
import lombok.Getter;
import lombok.Setter;

/** Nothing cascades from it, and its players hold the foreign key. */
@Entity
@Getter
@Setter
class Team extends Row {
    private String name;

    @OneToMany(mappedBy = "team")
    private Set<Player> players = new HashSet<>();

    @ManyToMany(mappedBy = "favourites")
    private Set<Player> fans = new HashSet<>();

    public void setPlayers(Set<Player> next) {
        players.forEach(player -> player.leave());
        players = new HashSet<>();
        next.forEach(player -> player.setTeam(this));
    }
}
