package org.vaadin.addons.flowstate.form.entity;

import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.Version;
import java.util.HashSet;
import java.util.Set;
import lombok.Getter;
import lombok.Setter;

@Entity
@Getter
@Setter
class Player extends Row {
    @Version
    private Integer version;

    private String name;

    @ManyToOne
    private Team team;

    @ManyToMany(fetch = FetchType.EAGER)
    private Set<Team> favourites = new HashSet<>();

    public void setTeam(Team team) {
        this.team = team;
        team.getPlayers().add(this);
    }

    void leave() {
        team = null;
    }
}
