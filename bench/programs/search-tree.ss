(define-record-type node (fields key (mutable count) (mutable left) (mutable right)))
(define (insert tree key)
  (cond [(not tree) (make-node key 1 #f #f)]
        [(= key (node-key tree)) (node-count-set! tree (+ (node-count tree) 1)) tree]
        [(< key (node-key tree)) (node-left-set! tree (insert (node-left tree) key)) tree]
        [else (node-right-set! tree (insert (node-right tree) key)) tree]))
(define (fill tree k x) (if (= k 0) tree (fill (insert tree x) (- k 1) (if (>= x 152789) (- x 152789) (+ x 247220)))))
(define (weigh tree depth)
  (if tree (+ (* depth (node-count tree)) (weigh (node-left tree) (+ depth 1)) (weigh (node-right tree) (+ depth 1))) 0))
(printf "~a\n" (weigh (fill #f 700000 200000) 0))
