graph [
  directed 0
  nwalk_format 1
  nwalk_graph "cycle(5)"
  nwalk_draws "--protocols 2 -p 0.25"
  nwalk_run "seed 3, network 1"
  nwalk_command "nwalk generate 'cycle(5)' --protocols 2 -p 0.25 --seed 3 --count 1"
  node [
    id 0
    label "0"
    functions "a+a a+b b+a b+b b-a"
    accepts "a b"
  ]
  node [
    id 1
    label "1"
    functions "b+a"
    accepts "a b"
  ]
  node [
    id 2
    label "2"
    functions "a>a b>a b>b a+a a+b"
    accepts "a b"
  ]
  node [
    id 3
    label "3"
    functions "a>a b>b a-b"
    accepts "a b"
  ]
  node [
    id 4
    label "4"
    functions "a>a b-b"
    accepts "a b"
  ]
  edge [
    source 0
    target 1
    cost 1
  ]
  edge [
    source 1
    target 2
    cost 1
  ]
  edge [
    source 2
    target 3
    cost 1
  ]
  edge [
    source 3
    target 4
    cost 1
  ]
  edge [
    source 4
    target 0
    cost 1
  ]
]
