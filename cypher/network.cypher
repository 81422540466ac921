// Twelve sites and the links between them. x and y only place them in a picture.
CREATE
  (abbey:Site {name: 'Abbey', region: 'west', x: 50, y: 135}),
  (brook:Site {name: 'Brook', region: 'west', x: 50, y: 275}),
  (castle:Site {name: 'Castle', region: 'west', x: 140, y: 110}),
  (market:Site {name: 'Market', region: 'west', x: 130, y: 205}),
  (dock:Site {name: 'Dock', region: 'west', x: 205, y: 205}),
  (elm:Site {name: 'Elm', region: 'east', x: 280, y: 205}),
  (ford:Site {name: 'Ford', region: 'east', x: 330, y: 120}),
  (glen:Site {name: 'Glen', region: 'east', x: 420, y: 155}),
  (heath:Site {name: 'Heath', region: 'east', x: 420, y: 255}),
  (inn:Site {name: 'Inn', region: 'east', x: 330, y: 290}),
  (jetty:Site {name: 'Jetty', region: 'east', x: 500, y: 115}),
  (kiln:Site {name: 'Kiln', region: 'east', x: 500, y: 215}),
  (market)-[:LINK]->(abbey), (market)-[:LINK]->(brook), (market)-[:LINK]->(castle),
  (market)-[:LINK]->(dock), (abbey)-[:LINK]->(brook), (dock)-[:LINK]->(elm),
  (elm)-[:LINK]->(ford), (ford)-[:LINK]->(glen), (glen)-[:LINK]->(heath),
  (heath)-[:LINK]->(inn), (inn)-[:LINK]->(elm), (glen)-[:LINK]->(jetty),
  (jetty)-[:LINK]->(kiln);
