// Twelve sites and the links between them. x and y only place them in a picture.
CREATE
  (abbey:Site {name: 'Abbey', region: 'west', x: 45, y: 130}),
  (brook:Site {name: 'Brook', region: 'west', x: 45, y: 270}),
  (castle:Site {name: 'Castle', region: 'west', x: 130, y: 105}),
  (market:Site {name: 'Market', region: 'west', x: 120, y: 205}),
  (dock:Site {name: 'Dock', region: 'west', x: 190, y: 205}),
  (elm:Site {name: 'Elm', region: 'east', x: 255, y: 205}),
  (ford:Site {name: 'Ford', region: 'east', x: 285, y: 115}),
  (glen:Site {name: 'Glen', region: 'east', x: 365, y: 150}),
  (heath:Site {name: 'Heath', region: 'east', x: 365, y: 260}),
  (inn:Site {name: 'Inn', region: 'east', x: 285, y: 295}),
  (jetty:Site {name: 'Jetty', region: 'east', x: 435, y: 105}),
  (kiln:Site {name: 'Kiln', region: 'east', x: 435, y: 300}),
  (market)-[:LINK]->(abbey), (market)-[:LINK]->(brook), (market)-[:LINK]->(castle),
  (market)-[:LINK]->(dock), (abbey)-[:LINK]->(brook), (dock)-[:LINK]->(elm),
  (elm)-[:LINK]->(ford), (ford)-[:LINK]->(glen), (glen)-[:LINK]->(heath),
  (heath)-[:LINK]->(inn), (inn)-[:LINK]->(elm), (glen)-[:LINK]->(jetty),
  (jetty)-[:LINK]->(kiln);
